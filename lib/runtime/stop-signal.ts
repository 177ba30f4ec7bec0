const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
type StopSignal = (typeof STOP_SIGNALS)[number];

export interface Stop {
  signal: AbortSignal;
  requested: Promise<StopSignal>;
}

/** Takes over the signals that end a process. Repeats are ignored: under npm, one Ctrl-C arrives twice. */
export function listenForStop(): Stop {
  const controller = new AbortController();
  const requested = new Promise<StopSignal>((resolve) => {
    for (const name of STOP_SIGNALS) {
      process.on(name, () => {
        controller.abort();
        resolve(name);
      });
    }
  });
  return { signal: controller.signal, requested };
}
