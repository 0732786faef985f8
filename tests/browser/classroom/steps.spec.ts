import { expect, house, test } from "./support";

test("queens appear, attack, meet a dead end and back up", async ({ page, playground, classroom }) => {
  await playground.open("example=queens");
  await classroom.open("Step");
  await expect(classroom.sentence).toHaveText("The search starts with 64 atoms to settle.");
  expect(await classroom.drawn()).toEqual([]);

  await classroom.stepTo("guess");
  const [queen] = await classroom.drawn("decided");
  await expect(classroom.sentence).toContainText(`Try ${queen}, one of 8 ways left`);
  await expect(classroom.lit).toContainText(["Permutation"]);

  await classroom.stepTo("propagate");
  await classroom.stepTo("propagate");
  await expect(classroom.sentence).toContainText(`Because ${queen} is true`);
  await expect(classroom.lit.first()).toContainText("fail");
  const [row, column] = queen.match(/\d/g).map(Number);
  const lines = [1, 2, 3, 4, 5, 6, 7, 8];
  const attacks = (r, c) => r === row || c === column || Math.abs(r - row) === Math.abs(c - column);
  const attacked = lines.flatMap((r) => lines.filter((c) => attacks(r, c)).map((c) => `q(${r},${c})`));
  expect(await classroom.drawn("excluded")).toEqual(attacked.filter((atom) => atom !== queen));

  await classroom.stepTo("conflict");
  await expect(classroom.sentence).toContainText("Dead end");
  expect((await classroom.drawn("conflict")).length).toBeGreaterThan(1);
  await expect(page.locator(".tree .dead-end")).toHaveCount(1);
  const guesses = await classroom.drawn("decided");

  await classroom.stepTo("backtrack");
  expect(await classroom.drawn("decided")).toHaveLength(guesses.length - 1);
  await expect(page.locator(".tree .on-path text").first()).toContainText("not q(");
  await classroom.button("Step back").click();
  expect(await classroom.drawn("decided")).toEqual(guesses);
});

test("playing pauses at a model, and the scrubber fetches more steps", async ({ page, playground, classroom }) => {
  await playground.solve(house(["red", "green", "blue"]));
  await classroom.open("Step");
  await page.getByLabel("Speed").selectOption("Fastest");
  await classroom.button("Play").click();
  await expect(classroom.sentence).toContainText("this is model 1.");
  await expect(classroom.button("Play")).toBeVisible();
  const colours = (await classroom.drawn("", "wall")).map((atom) => atom.slice(7, -1));
  expect(colours).toHaveLength(7);
  expect(new Set(colours.slice(0, 3)).size).toBe(3);
  await expect(page.locator(".tree .model")).toHaveCount(1);

  const position = page.locator(".step-controls .position");
  await expect(position).toContainText("of 199+");
  await page.getByRole("slider").fill("199");
  await expect(position).toHaveText("199 of 399+");
  await page.getByRole("slider").fill("0");
  await expect(classroom.sentence).toContainText("The search starts");
});

test("Prim grows a tree by the cheapest candidate", async ({ page, playground, classroom }) => {
  await playground.open("example=prim");
  const edges = async () => (await classroom.drawn("", "tree")).sort();
  const whole = await edges();
  await classroom.open("Step");
  const before = await edges();
  await classroom.stepTo("choose");
  const chosen = await page.locator(".queue .candidate code").first().textContent();
  await expect(classroom.sentence).toContainText(`chooses ${chosen}, which has the least cost`);
  const costs = (await page.locator(".queue .candidate .kind").allTextContents()).map((note) => Number(note.slice(5)));
  expect(costs).toEqual(costs.toSorted((a, b) => a - b));
  expect(await edges()).toEqual([...before, chosen].sort());
  expect(await classroom.drawn("candidate")).toHaveLength(costs.length - 1);
  await classroom.stepTo("end");
  expect(await edges()).toEqual(whole);
});

test("a greedy program of one's own shows what it drops, and why", async ({ page, playground, classroom }) => {
  await playground.solve({
    "hops.dl": `hop(a,b,1). hop(b,c,2). hop(a,c,5). hop(c,b,1).
far(a,0).
far(Y,C) <- far(X,C1), hop(X,Y,C2), Y != a, C = C1 + C2, choice-least((Y),(C)).`,
  });
  await classroom.open("Step");
  await classroom.stepTo("choose");
  await expect(page.locator(".queue code")).toHaveText(["far(b,1)", "far(c,5)"]);
  await expect(classroom.lit).toContainText(["choice-least"]);
  await classroom.stepTo("choose");
  await expect(classroom.sentence).toHaveText("Line 3 chooses far(c,3), the only candidate.");
  await expect(page.locator(".dropped .candidate")).toHaveText(["far(b,4)breaks choice-least((Y),(C))"]);
  expect(await classroom.drawn("chosen")).toEqual(["far(c,3)", "hop(b,c,2)"]);
});

test("arrow keys step in a presentation, and reduced motion stills a dead end", async ({ page, playground, classroom }) => {
  await playground.solve(house(["red", "blue"]));
  await classroom.open("Step");
  const size = () => classroom.sentence.evaluate((element) => parseFloat(getComputedStyle(element).fontSize));
  const usual = await size();
  await page.keyboard.press("ArrowRight");
  await expect(classroom.sentence).toContainText("Try wall(");
  await playground.button("Present").click();
  expect(await size()).toBeGreaterThan(usual * 1.2);
  await page.keyboard.press("ArrowRight");
  await expect(classroom.sentence).toContainText("Because wall(");
  await page.keyboard.press("ArrowLeft");
  await expect(classroom.sentence).toContainText("Try wall(");

  await classroom.stepTo("conflict");
  const flashing = page.locator(".picture-body [data-mark=conflict]").first();
  await expect(flashing).not.toHaveCSS("animation-name", "none");
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(flashing).toHaveCSS("animation-name", "none");
});
