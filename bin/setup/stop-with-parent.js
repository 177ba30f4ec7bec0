// Importing this makes the process stop, as if told to, once the process that started it has gone.
const parent = process.ppid;
setInterval(() => process.ppid !== parent && process.kill(process.pid, "SIGTERM"), 500).unref();

export {};
