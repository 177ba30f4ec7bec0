export function heading(text: string): void {
  console.log(`\n## ${text}`);
}

/** `met` is left out for a figure that has no target of its own. */
export function figure(what: string, value: string, met?: boolean): void {
  console.log(`${what.padEnd(58)} ${value}${met === undefined ? "" : met ? "  [met]" : "  [MISSED]"}`);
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
