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
    const painted = await paintedMs(page, "/logins", "tbody time");
    figure("Logins: rows painted", `${whole(painted)} ms`, painted < 1_000);
    const kB = await firstScriptsKb(page);
    figure("Logins: compressed JavaScript before charts load", `${whole(kB)} kB`, kB < 250);

    const overview = await documentMs(page, "/?period=1y");
    figure("Overview of the year: the whole document", `${whole(overview)} ms`, overview < 300);

    const {
      rows: [address],
    } = await sql.query("SELECT host(ip) AS ip, count(*)::int FROM logins GROUP BY ip ORDER BY 2 DESC LIMIT 1");
    const busiest = `/addresses/${address.ip}`;
    figure(
      `The busiest address (${whole(address.count)} logins): figures painted`,
      `${whole(await paintedMs(page, busiest, "main a[href^='/logins?']"))} ms`,
    );
    figure("The busiest address: the whole document", `${whole(await documentMs(page, busiest))} ms`);
    const {
      rows: [person],
    } = await sql.query("SELECT id FROM people WHERE email = $1", [emailOf(0)]);
    figure("The busiest person: the whole document", `${whole(await documentMs(page, `/people/${person.id}`))} ms`);
  } finally {
    await browser.close();
  }
}

async function paintedMs(page: Page, target: string, selector: string): Promise<number> {
  const times: number[] = [];
  await timings(5, async () => {
    await page.goto(target, { waitUntil: "commit" });
    const shown = await page.waitForFunction(
      (wanted) => document.querySelector(wanted)?.checkVisibility() && performance.now(),
      selector,
    );
    times.push((await shown.jsonValue()) as number);
    await page.waitForLoadState("networkidle");
  });
  return percentile(times.slice(1), 0.5);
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
