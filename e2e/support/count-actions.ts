import type { Page } from "@playwright/test";

/** Counts what the browser itself receives from now on: each click, each key but a modifier, and each pasted text. */
export async function countActions(page: Page): Promise<() => Promise<number>> {
  await page.addInitScript(() => {
    const count = (event: Event): void => {
      if (event instanceof KeyboardEvent && ["Control", "Shift", "Alt", "Meta"].includes(event.key)) return;
      sessionStorage.actions = Number(sessionStorage.actions ?? 0) + 1;
    };
    for (const type of ["pointerdown", "keydown", "beforeinput"]) window.addEventListener(type, count, true);
  });
  return () => page.evaluate(() => Number(sessionStorage.actions ?? 0));
}
