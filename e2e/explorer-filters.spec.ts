import { DUTCH_IP } from "@/test/events/defaults";
import { ExplorerPage } from "./support/explorer";
import { expect, test } from "./support/fixtures";
import { AMERICAN_IP, sampleLogins } from "./support/sample-logins";

let path: string;
let explorer: ExplorerPage;

test.beforeEach(async ({ page, loginscope }) => {
  path = await sampleLogins(loginscope);
  explorer = new ExplorerPage(page);
  await loginscope.signIn(page, "analyst");
  await page.goto(path);
  await explorer.expectTotal("60 logins");
});

test("the search box finds logins by address, range, list, country and email", async ({ page }) => {
  const searches = [
    [DUTCH_IP, `IP address is ${DUTCH_IP}`, [/ann@/]],
    ["145.100.100.0/24", "IP address is 145.100.100.0/24", [/ann@/, /cy@/]],
    [`${AMERICAN_IP} 145[.]100[.]100[.]2`, `IP address is ${AMERICAN_IP}, 145.100.100.2`, [/bob@/, /cy@/]],
    ["usa", "Country is United States", [/bob@/, /eve@/]],
    ["CY@sample.example", "Username is CY@sample.example", [/cy@/]],
  ];
  for (const [text, chip, rows] of searches) {
    await explorer.search(text);
    await expect(explorer.chips).toContainText(chip);
    await expect(explorer.rows).toHaveText(rows);
    await page.goBack();
    await explorer.expectTotal("60 logins");
  }
});

test("a built filter survives editing, Back, reload and a link to someone else", async ({ page, loginscope }) => {
  await explorer.button("Filter").click();
  await page.getByRole("option", { name: "Country", exact: true }).click();
  await page.getByLabel("Operator").selectOption("is not");
  await page.getByRole("option", { name: "Netherlands" }).click();
  await explorer.expectTotal("58 logins");

  await explorer.button("Country is not Netherlands").click();
  await page.getByRole("option", { name: "Unknown" }).click();
  await expect(explorer.rows).toHaveText([/bob@/, /eve@/]);
  await page.goBack();
  await explorer.expectTotal("58 logins");
  await page.goForward();

  await explorer.rows.filter({ hasText: "bob@" }).getByText("Failed").click();
  await expect(explorer.sheet).toContainText(`"ipAddress": "${AMERICAN_IP}"`);
  await page.reload();
  await expect(explorer.sheet).toContainText("Failed login as bob@sample.example");

  const link = page.url();
  await page.goto("about:blank");
  await page.context().clearCookies();
  await loginscope.signIn(page, "viewer");
  await page.goto(link);
  await expect(explorer.chips).toContainText("Country is not Netherlands, Unknown");
  await expect(explorer.rows).toHaveText([/bob@/, /eve@/]);
  await expect(explorer.sheet).toContainText("Failed login as bob@sample.example");
});

test("facets keep their other values in reach, and cells filter in and out", async () => {
  await explorer.facet("Country", "Netherlands 2").click();
  await explorer.expectTotal("2 logins");
  await explorer.facet("Country", "United States 2").click();
  await explorer.expectTotal("4 logins");

  await explorer.rows.getByText(AMERICAN_IP).hover();
  await explorer.button("Filter out this IP address").click();
  await expect(explorer.rows).toHaveText([/ann@/, /cy@/, /eve@/]);
  await explorer.rows.getByText("United States").hover();
  await explorer.button("Filter in this Country").click();
  await expect(explorer.rows).toHaveText([/eve@/]);
});

test("a gesture right after another keeps both", async ({ page }) => {
  const boxes = [explorer.facet("Country", "United States"), explorer.facet("Outcome", "Success")];
  await page.evaluate(
    async (elements) => {
      for (const element of elements) {
        element.click();
        await Promise.resolve();
      }
    },
    await Promise.all(boxes.map((box) => box.elementHandle())),
  );
  await expect(explorer.rows).toHaveText([/eve@/]);
});

test("an empty result names the time range that hides matches, and widens it", async ({ page }) => {
  await explorer.button("Time range: All time").click();
  await explorer.button("Last 7 days").click();
  await expect(page).toHaveURL(/filter\[occurred_at\]\[gte\]=now-7d/);
  await explorer.search("eve@sample.example");
  await expect(page.getByText("“Last 7 days” hides 1 login that would match.")).toBeVisible();
  await explorer.button("Search all time").click();
  await expect(explorer.rows).toHaveText([/eve@/]);
});

test("the histogram zooms by dragging and by keyboard", async ({ page }) => {
  const bars = page.getByRole("slider");
  const { width } = await bars.boundingBox();
  await bars.dragTo(bars, { sourcePosition: { x: 1, y: 20 }, targetPosition: { x: width / 2, y: 20 } });
  await expect(explorer.rows).toHaveText([/eve@/]);

  await page.goBack();
  await expect(page.getByRole("figure")).toContainText("Success 59");
  await bars.press("End");
  await bars.press("Shift+Home");
  await expect(bars).toHaveAttribute("aria-valuetext", /Success 59, Failed 1/);
  await bars.press("Home");
  await bars.press("Enter");
  await expect(explorer.rows).toHaveText([/eve@/]);
});

test("an invalid URL shows its problem beside the filter, with a way out", async ({ page, pageWatch }) => {
  pageWatch.allow(/status of 400/);
  for (const [bad, advice] of [
    ["filter[risk_level]=huge", /low, medium, high, critical/],
    ["filter[ip][near]=1", /is not an operator/],
    ["sort=nonsense", /nonsense/],
    ["page[after]=nonsense", /page\[after\]/],
  ]) {
    await page.goto(`${path}&${bad}`);
    await expect(page.getByRole("main").getByRole("alert")).toContainText(advice);
    await explorer.button("Remove it").click();
    await explorer.expectTotal("60 logins");
  }
});
