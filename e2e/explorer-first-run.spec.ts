import { ExplorerPage } from "./support/explorer";
import { expect, test } from "./support/fixtures";

test("a first run offers demo data, which is marked while it exists and can be removed", async ({
  page,
  freshLoginscope,
}) => {
  test.slow();
  const loginscope = await freshLoginscope();
  const explorer = new ExplorerPage(page);
  const marker = page.getByRole("region", { name: "Demo data" });
  await loginscope.signIn(page);
  await page.goto(`${loginscope.url}/logins`);
  await expect(page.getByRole("link", { name: "Connect a source" })).toBeVisible();

  await explorer.button("Load demo data").click();
  await expect(marker).toBeVisible({ timeout: 60_000 });
  await expect(marker.getByRole("button", { name: "Remove" })).toBeVisible({ timeout: 120_000 });
  await expect(explorer.rows).toHaveCount(50);

  await marker.getByRole("button", { name: "Remove" }).click();
  await explorer.button("Remove demo data").click();
  await expect(explorer.button("Load demo data")).toBeVisible({ timeout: 60_000 });
  await expect(marker).toBeHidden();
});
