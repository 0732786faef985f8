// Pictures of programs that are not in the library: what is drawn, and how it answers the mouse and the keys.
import AxeBuilder from "@axe-core/playwright";
import { Picture } from "./support/picture";
import { expect, test } from "./support/playground";

const WHEEL = `DATABASE link = {(1,2),(2,3),(3,4),(4,5),(5,1),(6,1),(6,2),(6,3),(6,4),(6,5)};
SPECIFICATION Partition({1..6}, tint, 4). fail <-- link(X,Y), tint(X,C), tint(Y,C).`;
const DIAGONAL = "SPECIFICATION Permutation({1..3}, p). fail <-- p(X,Y), X != Y.";
const HOSTILE = "<img src=x onerror=alert(1)>";

async function solved(playground, files, view) {
  await playground.solve(files);
  const picture = new Picture(playground.page);
  await picture.shows(view);
  return picture;
}

test("a graph stays still from model to model, and its nodes can be dragged", async ({ page, playground }) => {
  const picture = await solved(playground, { "wheel.nps": WHEEL }, "graph");
  const places = () => Promise.all([1, 2, 3, 4, 5, 6].map((node) => picture.centre(`node ${node}`)));
  const [first, laidOut] = [await picture.atoms(), await places()];
  expect(first).toHaveLength(6);

  const [x, y] = laidOut[5];
  await page.mouse.move(x, y);
  await expect(picture.caption).toHaveText(`node 6: ${first[5]} is true`);
  await page.mouse.down();
  await page.mouse.move(x + 40, y + 30, { steps: 3 });
  await page.mouse.up();
  const dragged = [...laidOut.slice(0, 5), [x + 40, y + 30]];
  await expect.poll(places).toEqual(dragged);

  await playground.button("Next model").click();
  await expect.poll(() => picture.atoms()).not.toEqual(first);
  expect(await places()).toEqual(dragged);
  await picture.button("Reset the picture").click();
  await expect.poll(places).toEqual(laidOut);
});

test("the wheel zooms about the pointer, and a drag pans", async ({ page, playground }) => {
  const picture = await solved(playground, { "p.nps": DIAGONAL }, "board");
  const square = "row 2, column 2";
  const [[x, y], { width }] = [await picture.centre(square), await picture.spot(square).boundingBox()];
  const shift = async () => (await picture.centre(square)).map((now, axis) => Math.round((now - [x, y][axis]) / 5) + 0);
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -400);
  await expect.poll(async () => (await picture.spot(square).boundingBox()).width / width).toBeCloseTo(1.5, 1);
  expect(await shift()).toEqual([0, 0]);
  await page.mouse.down();
  await page.mouse.move(x - 50, y + 20, { steps: 2 });
  await page.mouse.up();
  await expect.poll(shift).toEqual([-10, 4]);
});

test("the keyboard reads, zooms and switches the picture", async ({ page, playground }) => {
  const picture = await solved(playground, { "p.nps": DIAGONAL }, "board");
  await picture.button("Export").focus();
  await page.keyboard.press("Tab");
  await expect(picture.stage).toBeFocused();
  await expect(picture.stage).toHaveAccessibleName(/^A board of 3 rows and 3 columns, showing p\./);
  for (const [key, caption] of [
    ["ArrowRight", "row 1, column 1: p(1,1) is true"],
    ["ArrowDown", "row 2, column 1"],
    ["PageDown", "row 2, column 2: p(2,2) is true"],
  ]) {
    await page.keyboard.press(key);
    await expect(picture.caption).toHaveText(caption);
  }
  await page.keyboard.press("+");
  await expect(picture.stage).toHaveAttribute("data-zoomed");
  await page.keyboard.press("0");
  await expect(picture.stage).not.toHaveAttribute("data-zoomed");
  await picture.button("Table").press("Enter");
  await picture.shows("table");
  await expect(picture.rows).toHaveCount(3);
});

test("each #view is offered, the first at once", async ({ playground }) => {
  const program = `job(a,0,3). job(b,3,2). job(c,1,4). #show job.
    #view gantt(start: job, length: job(1,3)). #view bars(height: job(1,3)). #view bins(items: job).`;
  const picture = await solved(playground, { "jobs.dl": program }, "gantt");
  await expect(picture.figure).toContainText("ends at 5");
  const widths = await Promise.all(["a", "b", "c"].map(async (task) => (await picture.spot(`task ${task}`).boundingBox()).width));
  expect(widths.map((width) => Math.round((4 * width) / widths[2]))).toEqual([3, 2, 4]);
  for (const view of ["Bars", "Bins"]) {
    await picture.button(view).click();
    await picture.shows(view.toLowerCase());
    expect(await picture.atoms()).toEqual(["job(a,0,3)", "job(b,3,2)", "job(c,1,4)"]);
  }
});

test("a graph of 1,000 nodes and 50,000 edges is drawn, and can be read", async ({ page, playground }) => {
  const program = `v(0..999). stride(1..50).
    e(X,Y) <- v(X), stride(S), Y = (X + S * 9) mod 1000.
    c(X,C) <- v(X), C = X mod 26.
    #show c. #view graph(edges: e, colour: c).`;
  const picture = await solved(playground, { "large.dl": program }, "graph");
  await expect(picture.stage).toHaveAccessibleName(/1000 nodes and 50000 edges/);
  await expect(picture.figure.locator("[data-holds]")).toHaveCount(1000);
  expect(await picture.figure.locator("*").count()).toBeLessThan(3500);
  await page.mouse.move(...(await picture.centre("node 500")));
  await expect(picture.caption).toHaveText("node 500: c(500,6) is true");
});

test("a board of 100 by 100 takes few elements, and a larger picture offers the table", async ({ playground }) => {
  const board = (side) => `v(1..${side}). q(R,C) <- v(R), C = R * 7 mod ${side} + 1. #view board(pieces: q).`;
  const picture = await solved(playground, { "board.dl": board(100) }, "board");
  await expect(picture.figure.locator("[data-holds]")).toHaveCount(100);
  expect(await picture.figure.locator("*").count()).toBeLessThan(300);

  await playground.solve({ "board.dl": board(400) });
  await expect(picture.root).toContainText("160000 squares; the most is 90000");
  await picture.button("Show the table").click();
  await expect(picture.rows.first()).toHaveAttribute("data-atom", "q(1,8)");
});

test("a table of 100,000 rows scrolls and sorts with a few dozen in the page", async ({ page, playground }) => {
  const program = "v(1..100000). p(X,Y,x,x) <- v(X), Y = X * 7919 mod 100003.";
  const picture = await solved(playground, { "rows.dl": program }, "table");
  await expect(page.getByRole("table")).toHaveAttribute("aria-rowcount", "100001");
  await page.getByRole("region", { name: "Tuples of p" }).press("End");
  await expect(picture.rows.last()).toHaveAttribute("data-atom", /^p\(100000,/);
  await expect(picture.rows.last()).toBeInViewport();
  expect(await picture.rows.count()).toBeLessThan(60);

  await picture.button("Argument 2").click();
  await expect(picture.rows.first().getByRole("cell").nth(1)).toHaveText("1");
  await picture.button("Argument 2").click();
  await expect(picture.rows.first().getByRole("cell").nth(1)).toHaveText("100002");
  await expect(page.getByRole("columnheader").nth(1)).toHaveAttribute("aria-sort", "descending");
});

test("a table comes back whole after another view, and lists atoms without arguments together", async ({ page, playground }) => {
  const picture = await solved(playground, { "long.dl": "v(1..400). p(X,X) <- v(X). #view table. #view bars." }, "table");
  await page.getByRole("region", { name: "Tuples of p" }).press("End");
  await expect(picture.rows.last()).toHaveAttribute("data-atom", "p(400,400)");
  await picture.button("Bars").click();
  await picture.button("Table").click();
  await expect(picture.root.locator("[data-atom='p(1,1)']")).toBeInViewport();

  await playground.solve({ "weather.psp": "rain | sun. rain -> false. sun -> warm." });
  await expect(picture.rows).toHaveText(["rainfalse", "suntrue", "warmtrue"]);
});

test("exports hold the model, and users' text stays text", async ({ page, playground }) => {
  const program = `p("${HOSTILE}", "=1+1"). p(b, 9007199254740993). #show p. #view graph(links: p).`;
  const picture = await solved(playground, { "odd.dl": program }, "graph");
  await expect(picture.spot(`node ${HOSTILE}`)).toBeVisible();

  const svg = await picture.export("SVG");
  expect(svg.name).toBe("odd.svg");
  const parsed = await page.evaluate((text) => {
    const all = [...new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("*")];
    return { tags: [...new Set(all.map((element) => element.tagName))].sort(), text: all[0].textContent };
  }, svg.bytes.toString());
  expect(parsed.tags).toEqual(["path", "svg", "text", "title"]);
  expect(parsed.text).toContain("<img src=x");

  const png = (await picture.export("PNG")).bytes;
  const image = await page.evaluate(async (bytes) => {
    const bitmap = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
    context.drawImage(bitmap, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 0, bitmap.width, bitmap.height).data.buffer);
    return { width: bitmap.width, colours: new Set(pixels).size };
  }, [...png]);
  expect(image.width).toBe(2 * Number(/ width="(\d+)"/.exec(svg.bytes.toString())[1]));
  expect(image.colours).toBeGreaterThan(20);

  expect((await picture.export("CSV")).bytes.toString()).toBe(
    `model,predicate,argument1,argument2\n1,p,"${HOSTILE}","'=1+1"\n1,p,b,9007199254740993\n`,
  );
  expect((await picture.export("JSON")).bytes.toString()).toBe(`{"p":[["${HOSTILE}","=1+1"],["b",9007199254740993]]}\n`);

  await picture.button("Table").click();
  await expect(picture.rows.first().getByRole("cell").first()).toHaveText(HOSTILE);
  await expect(picture.root.locator("img")).toHaveCount(0);
});

for (const colorScheme of ["light", "dark"]) {
  test(`the picture, its menu and the table pass axe in ${colorScheme}`, async ({ page, playground }) => {
    await page.emulateMedia({ colorScheme });
    const picture = await solved(playground, { "wheel.nps": WHEEL }, "graph");
    for (const buttons of [["Export"], ["Table", "Include false"]]) {
      for (const name of buttons) await picture.button(name).click();
      expect((await new AxeBuilder({ page }).include(".picture").analyze()).violations).toEqual([]);
      await page.keyboard.press("Escape");
    }
  });
}
