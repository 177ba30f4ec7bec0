import { destination, pino, stdTimeFunctions } from "pino";

/** JSON lines on stderr. Never pass it a request's headers or body. */
export const log = pino(
  {
    level: process.env.LOGINSCOPE_LOG_LEVEL ?? "info",
    timestamp: stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
  },
  destination({ fd: 2, sync: true }),
);
