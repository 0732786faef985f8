import AxeBuilder from "@axe-core/playwright";
import { expect, house, test } from "./support";

test("each rule has its size and time, and its instances on demand", async ({ page, playground, classroom }) => {
  await playground.solve(house(["red", "green", "blue"]));
  await classroom.open("Under the hood");
  await expect(classroom.rows).toContainText([/line 3 · 0 constraints/, /line 4 · 7 constraints · .* ms/, /line 5 · 21 constraints/]);
  await classroom.rows.last().click();
  await expect(classroom.rows).toHaveCount(21);
  await expect(classroom.lit).toContainText(["door(A,B), wall"]);
  await classroom.rows.filter({ hasText: "A=6, B=7, P=red" }).click();
  await expect(page.locator(".listing [aria-current]")).toContainText("wall(6,red) and wall(7,red) cannot both hold");
  expect(await classroom.drawn("selected")).toEqual(["door(6,7)", "wall(6,red)", "wall(7,red)"]);
});

test("the CNF comes in both encodings, and only the rows in sight are in the page", async ({ page, playground, classroom }) => {
  await playground.open("example=queens");
  await playground.setConstant("n", 40);
  await expect(page.locator(".sizes")).toContainText("1,600 atoms");
  await classroom.open("Under the hood");
  await classroom.open("CNF");
  await expect(classroom.side).toContainText(/clauses over [\d,]+ variables/);
  await expect(classroom.side).not.toContainText("over 1,600 variables");
  await page.getByLabel("Encoding").selectOption("paper");
  // 40 rows, 80 lines of 780 pairs, and 41,080 pairs on diagonals.
  await expect(classroom.side).toContainText("103,520 clauses over 1,600 variables.");
  await expect(classroom.rows.nth(1)).toHaveText("-1 -2 0not q(1,1) or not q(1,2)");
  await page.locator(".listing").evaluate((list) => list.scrollTo(0, list.scrollHeight));
  const last = page.locator(".listing [aria-posinset='103520']");
  await expect(last).toContainText("not q(");
  await expect(last).toBeInViewport({ ratio: 0.9 });
  expect(await classroom.rows.count()).toBeLessThan(100);

  await classroom.open("Atoms");
  await expect(classroom.rows.nth(40)).toHaveText("41q(2,1)");
});

test("markup in a symbol stays text, and no tool has a serious accessibility fault", async ({ page, playground, classroom }) => {
  await playground.solve(house(["red", '"<img src=x onerror=alert(1)>"']));
  for (const tool of ["Step", "Why", "Under the hood", "What if"]) {
    await classroom.open(tool);
    if (tool === "Step") await classroom.stepTo("conflict");
    const { violations } = await new AxeBuilder({ page }).include(".classroom").analyze();
    expect(violations.filter(({ impact }) => ["serious", "critical"].includes(impact))).toEqual([]);
  }
  await expect(classroom.side).toContainText('wall(1,"<img src=x onerror=alert(1)>")');
  await expect(classroom.root.locator("img")).toHaveCount(0);
});
