import { constants, getPriority, setPriority } from "node:os";

/** For background work, which can wait while a sender cannot. It still gets every core that requests leave idle. */
export function yieldToRequests(): void {
  // Without privileges a process may only lower its priority, which is a higher number.
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
}
