import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, type Page } from "@playwright/test";
import type axe from "axe-core";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const EVERY_RULE: axe.RunOnly = { type: "tag", values: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"] };
const COLOUR_RULES: axe.RunOnly = { type: "rule", values: ["color-contrast", "link-in-text-block"] };

/** A scheme changes only colours, so each width meets the other rules once. It ends as tests begin. */
const LOOKS = [
  [1440, "dark", COLOUR_RULES],
  [390, "dark", EVERY_RULE],
  [390, "light", COLOUR_RULES],
  [1440, "light", EVERY_RULE],
] as const;

/** Checks what the page shows now, wide and narrow, light and dark, without loading it again. */
export async function expectSoundInEveryLook(page: Page): Promise<void> {
  await page.waitForFunction(hasLoaded);
  for (const [width, colorScheme, rules] of LOOKS) {
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await expectNoSidewaysScroll(page);
    expect(await violations(page, rules), `${page.url()} at ${width} px in ${colorScheme}`).toEqual([]);
  }
}

/** Fails on any serious or critical violation of WCAG 2.2 AA in what the page shows now. */
export async function expectAccessible(page: Page): Promise<void> {
  expect(await violations(page, EVERY_RULE), "Accessibility violations").toEqual([]);
}

/** A table may scroll within its own frame. The page around it may not. */
export async function expectNoSidewaysScroll(page: Page): Promise<void> {
  const overflow = (): number =>
    Math.max(...[...document.querySelectorAll("html, main")].map((box) => box.scrollWidth - box.clientWidth));
  const message = `Pixels of sideways scroll on ${page.url()}`;
  await expect.poll(() => page.evaluate(overflow), { message, timeout: 3_000 }).toBe(0);
}

function hasLoaded(): boolean {
  const waiting = "[aria-busy=true], [data-skeleton], figure:has([role=slider]):not(:has(.recharts-surface))";
  return document.querySelector(waiting) === null;
}

async function violations(page: Page, runOnly: axe.RunOnly): Promise<string[]> {
  // Evaluated through the debugger, because the content security policy refuses an added script.
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
  return page.evaluate(async (runOnly) => {
    const found = await (window as unknown as { axe: typeof axe }).axe.run({ runOnly, resultTypes: ["violations"] });
    return found.violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
  }, runOnly);
}
