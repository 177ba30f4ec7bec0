import path from "node:path";
import { launch } from "@/e2e/support/launch";
import { SECRET } from "@/e2e/support/loginscope";
import { freePort } from "@/lib/runtime/free-port";
import { packageRoot } from "@/lib/runtime/package-root";
import { type Instance, memoryDuring, untilVisible } from "./instance";
import { figure, heading, milliseconds, whole } from "./report";
import { CONNECTIONS, sender } from "./sender";

const NEXT = [process.execPath, path.join(packageRoot(), "node_modules/next/dist/bin/next")];
const BASELINE = path.join(packageRoot(), "bench/speed/baseline");

export async function webhookRate(instance: Instance, seconds: number): Promise<void> {
  heading(`Signed single-event webhooks for ${seconds} s over ${CONNECTIONS} connections`);
  const { loginscope } = instance;
  const url = `${loginscope.url}/api/webhooks/${await loginscope.addSource("push")}`;
  let ours = 0;
  const memory = await memoryDuring(instance, async () => {
    ours = await rate(url, seconds, () => untilVisible(instance));
  });
  await loginscope.stop();

  const { empty, transaction } = await baselines(instance, seconds);
  figure("Loginscope, until enriched, scored and visible", `${whole(ours)}/s`);
  figure("An empty route handler", `${whole(empty)}/s, ratio ${(ours / empty).toFixed(2)}`, ours / empty >= 0.7);
  figure(
    "A Prisma transaction per event",
    `${whole(transaction)}/s, ratio ${(ours / transaction).toFixed(2)}`,
    ours / transaction >= 2,
  );
  figure("Peak memory of server and worker", `${whole(Math.max(...memory))} MB`, Math.max(...memory) < 800);
}

async function baselines(
  { databaseUrl, loginscope }: Instance,
  seconds: number,
): Promise<{ empty: number; transaction: number }> {
  const env = {
    DATABASE_URL: databaseUrl,
    LOGINSCOPE_DATA_DIR: loginscope.dataDir,
    LOGINSCOPE_SECRET_KEY: SECRET,
    NEXT_TELEMETRY_DISABLED: "1",
  };
  const build = await launch([...NEXT, "build", "--webpack", BASELINE], { env }).ended;
  if (build.code !== 0) throw new Error(build.stdout + build.stderr);

  const port = await freePort();
  const server = launch([...NEXT, "start", BASELINE, "--hostname", "127.0.0.1", "--port", String(port)], { env });
  try {
    await server.prints(/Ready/);
    return {
      empty: await rate(`http://127.0.0.1:${port}/empty`, seconds),
      transaction: await rate(`http://127.0.0.1:${port}/transaction`, seconds),
    };
  } finally {
    server.child.kill("SIGKILL");
    await server.ended;
  }
}

/** Events a second, after a warm-up of a fifth as long. The clock runs until `finish` resolves. */
async function rate(url: string, seconds: number, finish: () => Promise<void> = async () => {}): Promise<number> {
  const { send, close } = sender(url);
  let sent = 0;
  const flood = async (ms: number): Promise<void> => {
    const end = Date.now() + ms;
    sent = 0;
    const connection = async (): Promise<void> => {
      for (; Date.now() < end; sent++) await send();
    };
    await Promise.all(Array.from({ length: CONNECTIONS }, connection));
    await finish();
  };
  await flood(seconds * 200);
  const elapsed = await milliseconds(() => flood(seconds * 1000));
  await close();
  return (sent * 1000) / elapsed;
}
