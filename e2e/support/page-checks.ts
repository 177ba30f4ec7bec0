import { expect, type Page } from "@playwright/test";
import axe from "axe-core";

/** Fails on any serious or critical violation of WCAG 2.2 AA in what the page shows now. */
export async function expectAccessible(page: Page): Promise<void> {
  // Evaluated through the debugger, because the content security policy refuses an added script.
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    (window as unknown as { axe: typeof axe }).axe.run({
      runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"],
      resultTypes: ["violations"],
    }),
  );
  const serious = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
  expect(serious, "Accessibility violations").toEqual([]);
}

/** A table may scroll within its own frame. The page around it may not. */
export async function expectNoSidewaysScroll(page: Page): Promise<void> {
  const overflow = (): number =>
    Math.max(...[...document.querySelectorAll("html, main")].map((box) => box.scrollWidth - box.clientWidth));
  await expect.poll(() => page.evaluate(overflow), { message: "Pixels of sideways scroll" }).toBe(0);
}
