import { existsSync, readdirSync } from "node:fs";
import { constants, getPriority, setPriority } from "node:os";

const THREADS = "/proc/self/task";

/** For background work, which can wait while a sender cannot. It still gets every core that requests leave idle. */
export function yieldToRequests(): void {
  // Without privileges a process may only lower its priority, which is a higher number.
  const priority = Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL);
  // Linux keeps a priority for each thread, and V8 compiles and collects garbage on threads of its own.
  const ids = existsSync(THREADS) ? readdirSync(THREADS).map(Number) : [process.pid];
  for (const id of ids) {
    try {
      setPriority(id, priority);
    } catch {
      // The thread has ended, or a sandbox forbids this. The work is then only less polite.
    }
  }
}
