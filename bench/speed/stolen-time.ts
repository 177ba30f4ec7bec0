import { readFileSync } from "node:fs";

/** Returns a function that gives the share of processor time that a virtual machine's host has taken since. Linux only. */
export function watchStolenTime(): () => number {
  const before = ticks();
  return () => {
    const now = ticks();
    return (now.stolen - before.stolen) / Math.max(1, now.all - before.all);
  };
}

function ticks(): { stolen: number; all: number } {
  const states = readFileSync("/proc/stat", "utf8").split(/\s+/, 9).slice(1).map(Number);
  return { stolen: states[7] ?? 0, all: states.reduce((sum, count) => sum + count, 0) };
}
