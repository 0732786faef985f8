// Every example of the library, solved by the worker and drawn in the page.
import { catalogue, entries, examples } from "./support/examples";
import { Picture } from "./support/picture";
import { expect, test } from "./support/playground";

test("each example opens by its address, is answered and has a picture", async ({ page, playground }) => {
  test.slow();
  expect(entries).toHaveLength(catalogue.split("[[example]]").length - 1);
  const picture = new Picture(page);
  await playground.open();
  for (const { id, title } of examples) {
    await test.step(id, async () => {
      await page.goto(`${playground.url}#example=${id}`);
      await expect(page.getByRole("heading", { name: title, exact: true })).toBeVisible();
      await playground.expectStatus(/^(satisfiable|optimal)$/);
      await expect(picture.root).toHaveAttribute("data-ready");
      await expect(picture.figure.locator("[data-holds]").first()).toBeAttached();
      expect((await page.request.get(`${playground.url}thumbnails/${id}.svg`)).ok()).toBe(true);
    });
  }
});
