import { expect, house, test } from "./support";

test("two colours fail on the triangle, which is marked", async ({ playground, classroom }) => {
  await playground.solve(house(["red", "blue"]));
  await playground.button("Show why").click();
  await expect(classroom.side).toContainText("2 rules cannot hold together. Nothing here can be left out.");
  await expect(classroom.lit).toContainText(["room(R) -> 1", "door(A,B), wall"]);
  await expect(classroom.rows).toHaveCount(9);
  expect(await classroom.drawn("core", "door")).toEqual(["door(1,2)", "door(1,3)", "door(2,3)"]);

  await classroom.rows.filter({ hasText: "line 5 with A=2, B=3, P=red" }).click();
  expect(await classroom.drawn("selected")).toEqual(["door(2,3)", "wall(2,red)", "wall(3,red)"]);
  await expect(classroom.lit).toContainText(["door(A,B), wall"]);
});

test("an example with no model names its rules", async ({ playground, classroom }) => {
  await playground.open("example=queens");
  await classroom.open("Why");
  await expect(classroom.heading).toHaveText("Nothing clashes");
  await playground.setConstant("n", 3);
  await expect(classroom.heading).toHaveText("No model");
  await expect(classroom.rows.first()).toContainText("exactly 1 of q(");
});

test("why not this: the reason, or a model that has it", async ({ page, playground, classroom }) => {
  await playground.open("example=queens");
  await classroom.choose("row 1, column 1", "Require");
  await classroom.choose("row 1, column 5", "Why not this?");
  await expect(classroom.heading).toHaveText("Why not q(1,5)?");
  await expect(page.locator(".rule code")).toHaveText([/^Permutation/]);
  expect(await classroom.drawn("core")).toEqual(expect.arrayContaining(["q(1,1)", "q(1,5)"]));

  await classroom.open("What if");
  const column = (await classroom.drawn()).includes("q(2,5)") ? 6 : 5;
  await classroom.choose(`row 2, column ${column}`, "Why not this?");
  await expect(classroom.heading).toHaveText("It is possible");
  await classroom.button("Show that model").click();
  await expect(classroom.heading).toHaveText("1 model");
  expect(await classroom.drawn()).toContain(`q(2,${column})`);
});

test("a derived atom shows its derivation", async ({ playground, classroom }) => {
  await playground.solve({
    "spread.nps": `DATABASE road = {(1,2), (2,3), (1,4)};
SPECIFICATION Subset(road, open).
wet(1).
wet(Y) <-- wet(X), open(X,Y).
fail <-- NOT wet(3).`,
  });
  await classroom.open("Why");
  await classroom.rows.filter({ hasText: "wet(3)" }).click();
  await expect(classroom.heading).toHaveText("Why wet(3)?");
  await expect(classroom.rows).toContainText([
    "wet(3)by line 4 with Y=3, X=2",
    "open(2,3)is guessed",
    "wet(2)by line 4 with Y=2, X=1",
    "open(1,2)is guessed",
    "wet(1)",
  ]);
  expect(await classroom.drawn("selected", "open")).toEqual(["open(1,2)", "open(2,3)"]);
  const indent = (row) => classroom.rows.nth(row).evaluate((button) => parseFloat(getComputedStyle(button).paddingLeft));
  expect(await indent(3)).toBeGreaterThan(await indent(1));
  await classroom.rows.nth(1).click();
  expect(await classroom.drawn("selected")).toEqual(["open(2,3)"]);
});

test("a distance of Dijkstra's is derived from the start", async ({ playground, classroom }) => {
  await playground.open("example=dijkstra");
  await classroom.choose("node i", "Why?");
  await expect(classroom.heading).toHaveText("Why distance(i,38)?");
  const atoms = ["distance(i,38)", "road(e,i,22)", "distance(e,16)", "road(a,e,16)", "distance(a,0)"];
  await expect(classroom.rows.locator("code")).toHaveText(atoms);
  await expect(classroom.rows.last()).toContainText("is a fact");
});

test("a hopeless question can be cancelled, and the next is answered", async ({ playground, classroom }) => {
  await playground.solve({
    "holes.nps": `DATABASE n = 16;
SPECIFICATION IntFunc({0..n}, in, 1..n).
fail <-- in(X,H), in(Y,H), X < Y.`,
  });
  await playground.button("Show why").click();
  await classroom.button("Cancel").click();
  await expect(classroom.side).toContainText("Cancelled.");
  await playground.setConstant("n", 2);
  await expect(classroom.side).toContainText("Nothing here can be left out.");
});
