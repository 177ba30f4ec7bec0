import { expect, type Locator, type Page } from "@playwright/test";

/** The parts of an explorer, on whichever list. */
export class ExplorerPage {
  readonly rows: Locator;
  readonly chips: Locator;
  readonly sheet: Locator;
  readonly searchBox: Locator;

  constructor(readonly page: Page) {
    this.rows = page.locator("table[aria-busy=false] tbody tr");
    this.chips = page.getByRole("list", { name: "Filters" });
    this.sheet = page.getByRole("complementary", { name: /details$/ });
    this.searchBox = page.getByRole("combobox", { name: /^Search/ });
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async search(text: string): Promise<void> {
    await this.searchBox.fill(text);
    await this.searchBox.press("Enter");
    await expect(this.searchBox).toHaveValue("");
  }

  /** Waits for the total under the table: "3 logins". */
  async expectTotal(text: string): Promise<void> {
    await expect(this.page.getByRole("status").getByText(text, { exact: true })).toBeVisible();
  }

  facet(label: string, value: string): Locator {
    return this.page.getByRole("group", { name: label, exact: true }).getByRole("checkbox", { name: value });
  }
}
