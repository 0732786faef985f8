import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "./support/playground";

const boxes = (page) => Promise.all([".source", ".result"].map((pane) => page.locator(pane).boundingBox()));

test("an example is solved and drawn beside its editor, which can be resized", async ({ page, playground }) => {
  await playground.open();
  await playground.expectStatus("satisfiable");
  await expect(playground.editor).toContainText("Permutation");
  await expect(page.locator(".picture[data-view=board] [data-holds]")).toHaveCount(8);
  const [source, result] = await boxes(page);
  expect([result.x > source.x, result.y]).toEqual([true, source.y]);

  await page.getByRole("separator").hover();
  await page.mouse.down();
  await page.mouse.move(864, 400);
  await page.mouse.up();
  await expect.poll(async () => (await boxes(page))[0].width).toBeCloseTo(864, 0);
  await page.getByRole("separator").press("ArrowLeft");
  await expect.poll(async () => (await boxes(page))[0].width).toBeLessThan(850);
});

test("on a phone the panes stack, and all is within the screen", async ({ page, playground }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await playground.open();
  const [source, result] = await boxes(page);
  expect([source.width, result.width, result.y >= source.y + source.height]).toEqual([390, 390, true]);
  for (const name of ["Examples", "Run", "Stop", "Share", "Next model"]) {
    await expect(playground.button(name)).toBeInViewport({ ratio: 1 });
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("the first result needs under 700 kB gzipped, all from the site itself", async ({ page, playground, site }) => {
  const origins = new Set();
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  // What the page fetches once it has its result is refused, so the result cannot depend on it.
  await page.route(/core-full|\/editor-|woff2/, (route) => route.abort());
  await page.goto(site.url);
  await playground.expectStatus("satisfiable");
  await expect(page.locator(".picture [data-holds]")).toHaveCount(8);
  await expect(page.locator(".editor")).toContainText("Permutation");
  await page.waitForLoadState("networkidle");
  const sizes = [...new Set(site.requests)].map((path) => gzipSync(readFileSync(`dist/${path}`)).length);
  const total = sizes.reduce((sum, size) => sum + size);
  console.log(`The first result needs ${total} bytes gzipped.`);
  expect(total).toBeLessThan(700_000);
  expect(site.requests.filter((path) => path.includes(".wasm"))).toHaveLength(2);
  expect([...origins]).toEqual([new URL(site.url).origin]);
});

test("the theme follows the system until one is chosen", async ({ page, playground }) => {
  await playground.open();
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await playground.configure({ Theme: "light" });
  await playground.open();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "light");
});

test("the library is grouped, can be searched, and opens an example", async ({ page, playground }) => {
  await playground.open();
  await playground.button("Examples").click();
  const library = page.getByRole("dialog");
  await expect(library.getByRole("heading", { level: 3 })).toHaveText([/^Lessons/, /^NP-SPEC/, /^PS\+/, /^Choice/]);
  expect(await library.getByRole("link").count()).toBeGreaterThanOrEqual(30);
  await expect.poll(() => library.locator("img").first().evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  await page.keyboard.type("sudoku");
  await expect(library.getByRole("link")).toHaveCount(1);
  await playground.button("NP-SPEC").click();
  await expect(library).toContainText("No example matches");
  await playground.button("All").click();
  await library.getByRole("link").click();
  await expect(page).toHaveURL(/#example=sudoku$/);
  await expect(playground.position).toHaveText("1 of 1");
  await page.goBack();
  await expect(playground.tab("queens.nps")).toBeVisible();
});

test("presenting enlarges the type, hides the controls and steps by arrow keys", async ({ page, playground }) => {
  await playground.open();
  const typeSize = () => playground.editor.evaluate((editor) => parseFloat(getComputedStyle(editor).fontSize));
  const before = await typeSize();
  await playground.button("Present").click();
  await page.mouse.move(700, 600);
  await expect(playground.button("Run")).not.toBeInViewport();
  expect(await typeSize()).toBeGreaterThan(before * 1.3);
  await page.keyboard.press("ArrowRight");
  await expect(playground.position).toHaveText(/^2 of/);
  await page.keyboard.press("ArrowLeft");
  await expect(playground.position).toHaveText(/^1 of/);
  await page.keyboard.press("Escape");
  await expect.poll(typeSize).toBe(before);
});
