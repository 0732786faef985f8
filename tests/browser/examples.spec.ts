// Every example of the library, solved by the worker and drawn in the page.
import { readFileSync } from "node:fs";
import { Picture } from "./support/picture";
import { expect, test } from "./support/playground";

const catalogue = readFileSync("examples/catalogue.toml", "utf8");
const examples = [...catalogue.matchAll(/^id = "(.+)"\ntitle = "(.+)"/gm)].map(([, id, title]) => ({ id, title }));

test("each example opens by its address, is answered and has a picture", async ({ page, playground }) => {
  test.slow();
  expect(examples).toHaveLength(catalogue.split("[[example]]").length - 1);
  const picture = new Picture(page);
  await playground.open();
  for (const { id, title } of examples.filter(({ id }) => !id.startsWith("lesson-"))) {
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
