import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import path from "node:path";

export const ROOT = path.join(import.meta.dirname, "..", "..");

/** @type {NodeJS.Signals[]} */
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

const GRACE_MS = 5_000;

/** A step that failed after saying why, or was interrupted. */
export class SetupError extends Error {
  /** @param {string} message @param {number} exitCode */
  constructor(message, exitCode = 1) {
    super(message);
    this.exitCode = exitCode;
  }
}

/**
 * Runs a program in the checkout, with its output on stderr. If we are told to stop, it stops first.
 * @param {string} what Names the step in an error.
 * @param {string[]} command
 * @param {Omit<import("node:child_process").SpawnOptions, "env"> & { env?: Record<string, string> }} options `env` adds to ours.
 * @returns {Promise<void>}
 */
export async function run(what, [file = "", ...args], options = {}) {
  const env = { ...process.env, ...options.env };
  const child = spawn(file, args, { cwd: ROOT, stdio: ["ignore", 2, 2], ...options, env });
  /** @type {NodeJS.Signals | undefined} */
  let interruption;
  /** @type {(signal: NodeJS.Signals) => void} */
  const stop = (signal) => {
    interruption = signal;
    child.kill("SIGTERM");
    // npm heeds a signal only between its stages, which can take minutes.
    setTimeout(() => child.kill("SIGKILL"), GRACE_MS).unref();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    const [code, signal] = await once(child, "exit").catch((error) => {
      throw new SetupError(`${what} could not start: ${error.message}.`);
    });
    if (interruption) throw new SetupError(`${what} was interrupted.`, 128 + constants.signals[interruption]);
    if (signal === "SIGKILL") throw new SetupError(`${what} was killed, most likely for lack of memory.`);
    if (code !== 0) throw new SetupError(`${what} failed: the cause is printed above.`);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

/**
 * The command for a package's script, without npx's start-up time or a shell between us and it.
 * @param {string} script A path under node_modules.
 * @param {string[]} args
 * @returns {string[]}
 */
export function tool(script, ...args) {
  return [process.execPath, path.join(ROOT, "node_modules", script), ...args];
}
