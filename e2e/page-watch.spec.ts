import { expect, test } from "./support/fixtures";
import { expectSoundInEveryLook } from "./support/page-checks";

test("the watch on every page notices each thing that it forbids", async ({ page, loginscope, pageWatch }) => {
  await loginscope.user("viewer");
  await page.goto("/sign-in");
  await page.evaluate(() => {
    console.error("logged");
    setTimeout(() => {
      throw new Error("thrown");
    });
    new Image().src = `http://localhost:${location.port}/icon.svg`;
  });

  await expect
    .poll(() => pageWatch.problems())
    .toEqual(
      expect.arrayContaining([
        expect.stringContaining("Console error: logged"),
        "Uncaught: thrown",
        expect.stringContaining("CSP violation: img-src"),
        expect.stringContaining("Request to another origin"),
      ]),
    );
  pageWatch.allow(/logged|thrown|icon\.svg/);
});

test("the check of every look notices a flaw that only one look has", async ({ page }) => {
  const withStyle = async (style: string) => {
    await page.setContent(`<html lang="en"><title>A page</title><style>${style}</style><main><p>Some words</p></main>`);
    return expectSoundInEveryLook(page);
  };
  await withStyle("");
  await expect(
    withStyle("@media (prefers-color-scheme: dark) and (width > 400px) { p { color: #eee } }"),
  ).rejects.toThrow(/1440 px in dark/);
  await expect(withStyle("p { width: 500px }")).rejects.toThrow(/sideways scroll/);
});
