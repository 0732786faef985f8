import { expect, test } from "./support/playground";

test("the page starts under a sub-path", async ({ page, site }) => {
  await page.goto(site.url);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Groundwork");
});
