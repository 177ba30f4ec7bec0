import { chromium, type Page } from "@playwright/test";
import { findChromium } from "@/bin/setup/chromium.js";
import type { Instance } from "./instance";
import { emailOf } from "./population";
import { figure, heading, percentile, timings, whole } from "./report";

export async function pages({ loginscope, sql }: Instance): Promise<void> {
  heading("In Chromium, median");
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
  const browser = await chromium.launch({ executablePath: await findChromium(), args });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, baseURL: loginscope.url });
    await loginscope.signIn(page, "analyst");
    const times: number[] = [];
    await timings(5, async () => {
      await page.goto("/logins", { waitUntil: "commit" });
      times.push(
        (await (
          await page.waitForFunction(() => document.querySelector("tbody time") && performance.now())
        ).jsonValue()) as number,
      );
      await page.waitForLoadState("networkidle");
    });
    const painted = percentile(times.slice(1), 0.5);
    figure("Logins: rows painted", `${whole(painted)} ms`, painted < 1_000);
    const kB = await firstScriptsKb(page);
    figure("Logins: compressed JavaScript before charts load", `${whole(kB)} kB`, kB < 250);

    const overview = await documentMs(page, "/?period=1y");
    figure("Overview of the year: the whole document", `${whole(overview)} ms`, overview < 300);

    const {
      rows: [address],
    } = await sql.query("SELECT host(ip) AS ip, count(*)::int FROM logins GROUP BY ip ORDER BY 2 DESC LIMIT 1");
    figure(
      `The busiest address's page (${whole(address.count)} logins)`,
      `${whole(await documentMs(page, `/addresses/${address.ip}`))} ms`,
    );
    const {
      rows: [person],
    } = await sql.query("SELECT id FROM people WHERE email = $1", [emailOf(0)]);
    figure("The busiest person's page", `${whole(await documentMs(page, `/people/${person.id}`))} ms`);
  } finally {
    await browser.close();
  }
}

async function documentMs(page: Page, target: string): Promise<number> {
  return percentile(
    await timings(5, async () => (await page.request.get(target, { failOnStatusCode: true })).body()),
    0.5,
  );
}

/** The scripts that the document itself names. Charts are fetched later, by those scripts. */
async function firstScriptsKb(page: Page): Promise<number> {
  const html = await (await page.request.get("/logins")).text();
  return page.evaluate((document) => {
    const loaded = performance.getEntriesByType("resource") as PerformanceResourceTiming[];
    const named = loaded.filter(
      ({ name }) => /\.js(\?|$)/.test(name) && document.includes(new URL(name).pathname.replace("/_next/", "")),
    );
    return named.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0) / 1000;
  }, html);
}
