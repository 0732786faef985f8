import { expect, house, test } from "./support";

const LINES = [1, 2, 3, 4, 5, 6, 7, 8];
/** The solutions with a queen in the corner, as the column of each row. */
const CORNER = ["15863724", "16837425", "17468253", "17582463"].map((columns) =>
  [...columns].map((column, row) => `q(${row + 1},${column})`),
);

test("a queen in the corner leaves four models, and a second one clashes with her", async ({ page, playground, classroom }) => {
  await playground.open("example=queens");
  await classroom.choose("row 1, column 1", "Require");
  await expect(classroom.heading).toHaveText("4 models");
  const squares = LINES.flatMap((row) => LINES.map((column) => `q(${row},${column})`));
  expect(await classroom.drawn("impossible")).toEqual(squares.filter((atom) => !CORNER.flat().includes(atom)));
  expect(await classroom.drawn("forced")).toEqual(["q(1,1)"]);
  const seen = [await classroom.drawn()];
  for (const number of [2, 3, 4]) {
    await classroom.button("Next model under the pins").click();
    await expect(classroom.side).toContainText(`Model ${number}`);
    seen.push(await classroom.drawn());
  }
  expect(seen.sort()).toEqual(CORNER);

  await classroom.choose("row 2, column 2", "Require");
  await expect(classroom.heading).toHaveText("No model");
  await expect(classroom.side).toContainText("2 pins and 1 rule cannot hold together. Nothing here can be left out.");
  await expect(page.locator(".pin.clashing code")).toHaveText(["q(1,1)", "q(2,2)"]);
  await expect(page.locator(".rule code")).toHaveText([/^fail <--.*abs/]);
  await expect(classroom.lit.first()).toContainText("fail");
  await expect(classroom.lit.filter({ hasText: "Permutation" })).toHaveCount(0);
  await expect(classroom.rows).toHaveText([/with R1=1, C1=1, R2=2, C2=2q\(1,1\) and q\(2,2\) cannot both hold$/]);
  expect(await classroom.drawn("core")).toEqual(["q(1,1)", "q(2,2)"]);

  await classroom.button("Remove the pin on q(1,1)").click();
  await expect(classroom.heading).toHaveText("16 models");
  await expect(classroom.lit).toHaveCount(0);
});

test("pins on nodes force a colour, and travel in a link", async ({ page, context, playground, classroom }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await playground.solve(house(["red", "green", "blue"]));
  await classroom.choose("node 1", "Require", "wall(1,red)");
  await classroom.choose("node 2", "Forbid", "wall(2,green)");
  await playground.button("Share").click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await playground.open(link.split("#")[1]);

  await expect(classroom.heading).toHaveText("16 models");
  await expect(page.locator(".pin")).toContainText(["wall(1,red)required", "wall(2,green)forbidden"]);
  expect(await classroom.drawn("forced")).toEqual(["wall(1,red)", "wall(2,blue)", "wall(3,green)"]);
  await classroom.choose("node 4", "Why not this?", "wall(4,green)");
  await expect(classroom.heading).toHaveText("Why not wall(4,green)?");
  await expect(page.locator(".pin.clashing")).toHaveCount(3);
  await expect(classroom.rows.filter({ hasText: "A=3, B=4, P=green" })).toHaveCount(1);
  await classroom.button("Remove all pins").click();
  await expect(page.locator(".pin")).toHaveCount(0);
});

test("an edge and a table row can be pinned, and the optimum follows", async ({ page, playground, classroom }) => {
  await playground.solve({
    "pairs.psp": `link(1,2,5). link(2,3,8). link(3,4,4).
end(1..4).
take(X,Y) -> link(X,Y,_).
end(N) -> { take(N,Y) : end(Y) ; take(X,N) : end(X) } 1.
#maximize { W, X, Y : take(X,Y), link(X,Y,W) }.`,
  });
  await classroom.choose("edge 1–2", "Forbid", "take(1,2)");
  await expect(classroom.side).toContainText("The best has cost 8.");
  expect(await classroom.drawn("", "take")).toEqual(["take(2,3)"]);
  await page.locator(".picture").getByText("Table", { exact: true }).click();
  await page.locator('.picture [data-atom="take(2,3)"]').getByRole("button").click();
  await classroom.inMenu("Forbid");
  await expect(classroom.side).toContainText("The best has cost 4.");
  await expect(classroom.heading).toHaveText("2 models");
});

test("a pin needs no mouse, and the focus returns to the picture", async ({ page, playground, classroom }) => {
  await playground.open("example=queens");
  await classroom.settled();
  const picture = page.locator(".picture-body [tabindex='0']").first();
  await picture.focus();
  for (const key of ["ArrowRight", "Enter"]) await page.keyboard.press(key);
  await expect(classroom.button("Require")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.locator(".pin")).toHaveCount(1);
  await expect(picture).toBeFocused();
});
