import { setTimeout as sleep } from "node:timers/promises";
import { writeHistory } from "./import-rate";
import { type Instance, memoryDuring, until, untilVisible } from "./instance";
import { PEOPLE } from "./population";
import { figure, heading, milliseconds, percentile, whole } from "./report";
import { sender } from "./sender";
import { exportedLines } from "./whole-export";

const EVENTS_PER_SECOND = 200;
const MOST_EVENTS = 600 * EVENTS_PER_SECOND;

export async function duringImportAndExport(instance: Instance, imported: number): Promise<void> {
  heading(`Webhooks at ${EVENTS_PER_SECOND}/s during an export and an import of ${whole(imported)} logins`);
  const { loginscope } = instance;
  const slug = await loginscope.addSource("login-history");
  const file = await writeHistory(instance, imported, PEOPLE);
  const elapsed = await answerTimes(instance, async () => {
    const over = new AbortController();
    const importing = loginscope.cli("import", "--source", slug, file).finally(() => over.abort());
    await Promise.all([importing, exportUntil(instance, over.signal)]);
  });
  figure("The import meanwhile", `${whole((imported * 1000) / elapsed)}/s`);
}

export async function duringRetention(instance: Instance, days: number): Promise<void> {
  heading(`Webhooks at ${EVENTS_PER_SECOND}/s while retention deletes the logins older than ${days} days`);
  const { loginscope, sql } = instance;
  const lastRun = "SELECT last_deleted AS deleted FROM retention_rules WHERE last_run_at IS NOT NULL";
  const elapsed = await answerTimes(instance, async () => {
    await loginscope.cli("retention", "set", "logins", String(days));
    await until("retention has run", async () => (await sql.query(lastRun)).rowCount === 1);
  });
  const [{ deleted }] = (await sql.query(lastRun)).rows;
  figure(`Deleting ${whole(deleted)} logins meanwhile`, `${whole((deleted * 1000) / elapsed)}/s`);
}

/** Sends on a fixed schedule, whether or not earlier answers have come. Returns how long `work` took. */
async function answerTimes(instance: Instance, work: () => Promise<void>): Promise<number> {
  const { loginscope } = instance;
  const { send, close } = sender(`${loginscope.url}/api/webhooks/${await loginscope.addSource("push")}`);
  for (let round = 0; round < 50; round++) await Promise.all(Array.from({ length: 10 }, send));

  const answers: Promise<number>[] = [];
  let elapsed = 0;
  let working = true;
  const keepSending = async (): Promise<void> => {
    for (const start = performance.now(); working && answers.length < MOST_EVENTS; ) {
      const due = start + (answers.length * 1000) / EVENTS_PER_SECOND;
      if (due > performance.now()) await sleep(due - performance.now());
      answers.push(
        send().then(
          () => performance.now() - due,
          () => Infinity,
        ),
      );
    }
  };
  const memory = await memoryDuring(instance, async () => {
    [elapsed] = await Promise.all([
      milliseconds(work).finally(() => {
        working = false;
      }),
      keepSending(),
    ]);
  });
  const times = await Promise.all(answers);
  await close();
  await untilVisible(instance);

  const [median, p99, slowest] = [percentile(times, 0.5), percentile(times, 0.99), percentile(times, 1)];
  figure(`Median of ${whole(times.length)} answers`, `${whole(median)} ms`);
  figure("p99", `${whole(p99)} ms`, p99 < 250);
  figure("Slowest", `${whole(slowest)} ms`, slowest < 2_000);
  figure("Peak memory of server and worker", `${whole(Math.max(...memory))} MB`, Math.max(...memory) < 800);
  return elapsed;
}

async function exportUntil(instance: Instance, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    await exportedLines(instance, signal).catch((error) => {
      if (!signal.aborted) throw error;
    });
  }
}
