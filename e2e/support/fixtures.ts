// biome-ignore-all lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
import { test as base, expect } from "@playwright/test";
import { Loginscope } from "./loginscope";
import { PageWatch } from "./page-watch";

export { expect } from "@playwright/test";

interface TestFixtures {
  /** Starts a server for this test alone: for a first run, restarts, faults, or other settings. */
  freshLoginscope(env?: Record<string, string>): Promise<Loginscope>;
  /** Watches every test's browser context by itself; ask for it only to `allow` something. */
  pageWatch: PageWatch;
}

interface WorkerFixtures {
  /** Shared with the other specs: use sources of your own, and filter by them. */
  loginscope: Loginscope;
  /** Holds the demo data, which is loaded once. A test may change it only in ways that the others can bear. */
  demo: Loginscope;
}

export const test = base.extend<TestFixtures, WorkerFixtures>({
  loginscope: [
    async ({}, use) => {
      const loginscope = new Loginscope();
      try {
        await use(await loginscope.start());
      } finally {
        await loginscope.dispose();
      }
    },
    { scope: "worker", timeout: 120_000 },
  ],

  demo: [
    async ({}, use) => {
      const demo = new Loginscope();
      try {
        await demo.start();
        await demo.cli("demo");
        await demo.settled();
        await use(demo);
      } finally {
        await demo.dispose();
      }
    },
    { scope: "worker", timeout: 240_000 },
  ],

  freshLoginscope: async ({}, use, testInfo) => {
    const started: Loginscope[] = [];
    await use((env) => {
      const loginscope = new Loginscope(env);
      started.push(loginscope);
      return loginscope.start();
    });
    for (const loginscope of started) {
      const body = loginscope.server?.output.stderr;
      if (body && testInfo.status !== testInfo.expectedStatus) await testInfo.attach("server log", { body });
      await loginscope.dispose();
    }
  },

  /** `page.goto("/logins")` goes to the shared server; a fresh one needs its whole URL. */
  baseURL: ({ loginscope }, use) => use(loginscope.url),

  pageWatch: ({}, use) => use(new PageWatch()),

  // Depending on the fresh servers makes the pages close before those stop.
  context: async ({ context, pageWatch, freshLoginscope: _ }, use) => {
    await pageWatch.watch(context);
    await use(context);
    expect(pageWatch.problems(), "What the pages did wrong").toEqual([]);
  },
});
