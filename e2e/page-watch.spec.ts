import { expect, test } from "./support/fixtures";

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
