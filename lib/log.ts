import { destination, levels, pino, stdTimeFunctions } from "pino";

const level = process.env.LOGINSCOPE_LOG_LEVEL ?? "";

/** JSON lines on stderr. Never pass it a request's headers or body. */
export const log = pino(
  {
    // This may load before `checkSettings` has had its say about a misspelt level.
    level: level === "silent" || level in levels.values ? level : "info",
    timestamp: stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
  },
  destination({ fd: 2, sync: true }),
);
