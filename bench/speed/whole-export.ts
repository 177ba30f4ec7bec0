import { type Instance, memoryDuring } from "./instance";
import { figure, heading, milliseconds, whole } from "./report";

export async function wholeExport(instance: Instance): Promise<void> {
  heading("Export of every login as CSV");
  let lines = 0;
  const exporting = milliseconds(() =>
    readExport(instance, (count) => {
      lines += count;
    }),
  );
  const [elapsed, memory] = await Promise.all([exporting, memoryDuring(instance, () => exporting)]);
  const [early, late] = [memory.slice(0, memory.length >> 1), memory.slice(memory.length >> 1)].map((half) =>
    Math.max(...half),
  ) as [number, number];
  figure(`${whole(lines - 1)} rows`, `${whole(((lines - 1) * 1000) / elapsed)}/s`);
  figure(
    "Peak memory in the first half, and in the second",
    `${whole(early)} MB, ${whole(late)} MB`,
    late < 800 && late < early * 1.1,
  );
}

export async function readExport(
  { loginscope }: Instance,
  onLines: (count: number) => void,
  signal?: AbortSignal,
): Promise<void> {
  const response = await loginscope.api("/api/4/logins/export?format=csv", { signal });
  if (!response.ok) throw new Error(`The export answered ${response.status}`);
  for await (const chunk of response.body ?? []) {
    let lines = 0;
    for (let at = chunk.indexOf(10); at !== -1; at = chunk.indexOf(10, at + 1)) lines++;
    onLines(lines);
  }
}
