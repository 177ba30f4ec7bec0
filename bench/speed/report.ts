import { watchStolenTime } from "./stolen-time";

const NOTABLE_STOLEN_SHARE = 0.03;

let judging = true;
let stolenShare = watchStolenTime();

/** The targets are for the full sizes, and say nothing about a smaller run. */
export function withoutTargets(): void {
  judging = false;
}

export function heading(text: string): void {
  console.log(`\n## ${text}`);
  stolenShare = watchStolenTime();
}

/** `met` is left out for a figure that has no target of its own. */
export function figure(what: string, value: string, met?: boolean): void {
  const verdict = met === undefined || !judging ? "" : met ? "  [met]" : "  [MISSED]";
  const stolen = stolenShare();
  const caveat = stolen < NOTABLE_STOLEN_SHARE ? "" : `  (the host took ${whole(stolen * 100)}% of the cores)`;
  console.log(`${what.padEnd(58)} ${value}${verdict}${caveat}`);
}

export const whole = (value: number): string => Math.round(value).toLocaleString("en");

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? Number.NaN;
}

export async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** One after another, after a first run that is not counted. */
export async function timings(count: number, work: (index: number) => Promise<unknown>): Promise<number[]> {
  const times: number[] = [];
  for (let index = 0; index <= count; index++) times.push(await milliseconds(() => work(index)));
  return times.slice(1);
}
