import { expect, test } from "./support/fixtures";
import { PASSWORD } from "./support/loginscope";
import { submitSignIn } from "./support/sign-in";

test("sign-in returns to the page that was asked for, on localhost too, and never to another site", async ({
  page,
  loginscope,
}) => {
  const email = await loginscope.user("viewer");
  const site = loginscope.url.replace("127.0.0.1", "localhost");
  await page.goto(`${site}/logins?sort=ip`);
  await submitSignIn(page, email, "not the password");
  await expect(page.getByText("The email or password is wrong.")).toBeVisible();
  await expect(page.getByLabel("Email")).toHaveValue(email);
  await submitSignIn(page, email, PASSWORD);
  await expect(page).toHaveURL(`${site}/logins?sort=ip`);

  await page.goto(`${site}/settings/users`);
  await expect(page.getByRole("heading", { name: "That page needs the admin role" })).toBeVisible();

  await page.goto(`${site}/settings`);
  await page.getByRole("button", { name: "Sign out" }).click();
  await expect(page).toHaveURL(`${site}/sign-in`);
  await page.goto(`${site}/sign-in?next=//${new URL(loginscope.url).host}/logins`);
  await submitSignIn(page, email, PASSWORD);
  await expect(page.getByRole("link", { name: "Settings", exact: true })).toBeVisible();
  expect(new URL(page.url()).origin).toBe(site);
});

test("an admin's changes act at once on a user who is signed in", async ({ page, browser, loginscope }) => {
  const email = "colleague@example.com";
  const dialog = page.getByRole("dialog");
  const confirm = async (name: string) => {
    await dialog.getByRole("button", { name, exact: true }).click();
    await expect(dialog).toBeHidden();
  };
  const manage = async (item: string) => {
    await page.getByRole("button", { name: `Manage ${email}` }).click();
    await page.getByRole("menuitem", { name: item }).click();
  };
  await loginscope.signIn(page);
  await page.goto("/settings/users");
  await page.getByRole("button", { name: "Add user" }).click();
  await dialog.getByLabel("Email").fill(email);
  await dialog.getByLabel("Password").fill(PASSWORD);
  await dialog.getByRole("radio", { name: /^Admin/ }).check();
  await confirm("Add user");

  const theirs = await browser.newPage();
  await theirs.goto(`${loginscope.url}/settings/tokens`);
  await submitSignIn(theirs, email, PASSWORD);
  await theirs.getByRole("button", { name: "Add token" }).click();
  await theirs.getByLabel("Name").fill("too late");

  await manage("Change role");
  await dialog.getByRole("radio", { name: /^Viewer/ }).check();
  await confirm("Change role");
  await theirs.keyboard.press("Enter");
  await expect(theirs.getByText("This needs the admin role, and yours is viewer.")).toBeVisible();

  await theirs.goto(`${loginscope.url}/settings/account`);
  await theirs.getByLabel("Current password").fill(PASSWORD);
  await theirs.getByLabel("New password").fill("one that they chose");
  await theirs.getByRole("button", { name: "Change password" }).click();
  await expect(theirs.getByText("Password changed")).toBeVisible();

  await manage("Disable");
  await confirm("Disable");
  await theirs.reload();
  await submitSignIn(theirs, email, "one that they chose");
  await expect(theirs.getByText("This account is disabled.")).toBeVisible();

  await loginscope.run(["user", "reset-password", email, "--password-stdin"], "from the command line\n");
  await submitSignIn(theirs, email, "from the command line");
  await expect(theirs).toHaveURL(/\/settings\/account$/);

  await manage("Remove");
  await confirm("Remove");
  expect(await loginscope.cli("user", "list")).not.toContain(email);
  await theirs.close();
});

test("a token is shown once, and works until it is revoked", async ({ page, loginscope }) => {
  await loginscope.signIn(page);
  await page.goto("/settings/tokens");
  await page.getByRole("button", { name: "Add token" }).click();
  await page.getByLabel("Name").fill("nightly export");
  await page.keyboard.press("Enter");
  const token = await page.getByText(/^lst_\w{64}$/).innerText();
  const status = async () =>
    (await fetch(`${loginscope.url}/api/4/logins`, { headers: { Authorization: `Bearer ${token}` } })).status;
  expect(await status()).toBe(200);

  await page.reload();
  expect(await page.content()).not.toContain(token);
  await page.getByRole("button", { name: "Revoke nightly export" }).click();
  await page.getByRole("button", { name: "Revoke", exact: true }).click();
  await expect(page.getByRole("row", { name: "nightly export" })).toContainText("Revoked");
  expect(await status()).toBe(401);
});
