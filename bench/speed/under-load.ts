import { setTimeout as sleep } from "node:timers/promises";
import { writeHistory } from "./import-rate";
import { type Instance, memoryDuring, untilVisible } from "./instance";
import { PEOPLE } from "./population";
import { figure, heading, milliseconds, percentile, whole } from "./report";
import { sender } from "./sender";

const EVENTS_PER_SECOND = 200;

/** Sends on a fixed schedule, whether or not earlier answers have come, for as long as the import runs. */
export async function answerTimes(instance: Instance, imported: number): Promise<void> {
  heading(`Webhooks at ${EVENTS_PER_SECOND}/s during an export and an import of ${whole(imported)} logins`);
  const { loginscope } = instance;
  const { send, close } = sender(`${loginscope.url}/api/webhooks/${await loginscope.addSource("push")}`);
  const slug = await loginscope.addSource("login-history");
  const file = await writeHistory(instance, imported, PEOPLE);
  await warmUp(send);

  const over = new AbortController();
  const answers: Promise<number>[] = [];
  const memory = await memoryDuring(instance, async () => {
    const importing = loginscope.cli("import", "--source", slug, file).finally(() => over.abort());
    const exporting = exportUntil(instance, over.signal);
    for (const start = performance.now(); !over.signal.aborted && answers.length < 600 * EVENTS_PER_SECOND; ) {
      const due = start + (answers.length * 1000) / EVENTS_PER_SECOND;
      if (due > performance.now()) await sleep(due - performance.now());
      answers.push(
        send().then(
          () => performance.now() - due,
          () => Infinity,
        ),
      );
    }
    await Promise.all([importing, exporting]);
  });
  const times = await Promise.all(answers);
  await close();
  await untilVisible(instance);
  figure(
    `p99 of ${whole(times.length)} answers`,
    `${whole(percentile(times, 0.99))} ms`,
    percentile(times, 0.99) < 250,
  );
  figure("Slowest", `${whole(percentile(times, 1))} ms`, percentile(times, 1) < 2_000);
  figure("Peak memory of server and worker", `${whole(Math.max(...memory))} MB`, Math.max(...memory) < 800);
}

async function warmUp(send: () => Promise<void>): Promise<void> {
  for (let round = 0; round < 50; round++) await Promise.all(Array.from({ length: 10 }, send));
}

async function exportUntil(instance: Instance, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    await exportedLines(instance, signal).catch((error) => {
      if (!signal.aborted) throw error;
    });
  }
}

export async function wholeExport(instance: Instance): Promise<void> {
  heading("Export of every login as CSV");
  let [lines, elapsed] = [0, 0];
  const memory = await memoryDuring(instance, async () => {
    elapsed = await milliseconds(async () => {
      lines = await exportedLines(instance);
    });
  });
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

async function exportedLines({ loginscope }: Instance, signal?: AbortSignal): Promise<number> {
  const response = await loginscope.api("/api/4/logins/export?format=csv", { signal });
  if (!response.ok) throw new Error(`The export answered ${response.status}`);
  let lines = 0;
  for await (const chunk of response.body ?? []) {
    for (let at = chunk.indexOf(10); at !== -1; at = chunk.indexOf(10, at + 1)) lines++;
  }
  return lines;
}
