// Each lesson from its first part to its last: what a part says must be what the page then shows.
import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./classroom/support";

async function next({ page, button }, title) {
  await button("Next part of the lesson").click();
  await expect(page.getByRole("region", { name: "Lesson" }).getByRole("heading")).toHaveText(title);
}

const drawn = (classroom, mark, predicate) => expect.poll(() => classroom.drawn(mark, predicate));

test("a first specification", async ({ page, playground, classroom }) => {
  await playground.open("example=lesson-first-specification");
  await expect(playground.editor).not.toContainText("fail");
  await expect(playground.button("Back in the lesson")).toBeDisabled();
  expect((await new AxeBuilder({ page }).include(".lesson").analyze()).violations).toEqual([]);
  await next(classroom, "Reject the bad guesses");
  await expect(playground.editor).toContainText("fail <-- edge(X,Y)");
  await next(classroom, "Ask what if");
  await drawn(classroom, "required").toEqual(["colour(1,0)", "colour(2,1)"]);
  await drawn(classroom, "forced").toContain("colour(3,2)");
  await drawn(classroom, "impossible").toEqual(["colour(4,1)", "colour(5,2)"]);
  await next(classroom, "Each wish is one more rule");
  await drawn(classroom, "required").toEqual([]);
  await drawn(classroom, "").toContain("colour(1,0)");

  await playground.button("Back in the lesson").click();
  await drawn(classroom, "required").toHaveLength(2);
  await next(classroom, "Each wish is one more rule");
  await playground.button("Finish").click();
  await expect(page.getByRole("region", { name: "Lesson" })).toHaveCount(0);
});

test("why two colours fail", async ({ playground, classroom }) => {
  await playground.open("example=lesson-two-colours");
  await drawn(classroom, "").toHaveLength(16);
  await next(classroom, "One more edge, and no model");
  await playground.expectStatus("unsatisfiable");
  await next(classroom, "Ask why");
  await drawn(classroom, "core", "edge").toEqual(["edge(11,12)", "edge(11,15)", "edge(12,13)", "edge(13,14)", "edge(14,15)"]);
  await next(classroom, "A third colour mends it");
  await playground.expectStatus("satisfiable");
});

test("how search backtracks", async ({ playground, classroom }) => {
  await playground.open("example=lesson-backtracking");
  await next(classroom, "Dead ends");
  await expect(classroom.sentence).toContainText("36 atoms");
  await classroom.stepTo("conflict");
  await drawn(classroom, "conflict").not.toEqual([]);
  await next(classroom, "When every branch fails");
  await playground.expectStatus("unsatisfiable");
  await next(classroom, "Make the decisions yourself");
  await expect(classroom.heading).toHaveText("4 models");
  // The queen attacks 21 squares.
  await drawn(classroom, "impossible").toHaveLength(41);
});

test("how the encoding changes the size", async ({ playground, classroom }) => {
  await playground.open("example=lesson-encodings");
  // n rows, 2 n² (n - 1) pairs in rows and columns, and (n - 1) n (2 n - 1) / 3 on diagonals.
  await expect(classroom.side).toContainText("grounds to 1,184 constraints");
  await next(classroom, "Twice the board, eight times the clauses");
  await expect(classroom.side).toContainText("grounds to 10,176 constraints");
  await next(classroom, "A constraint for each line");
  await expect(classroom.side).toContainText(/grounds to 9\d constraints/);
  await next(classroom, "Room to grow");
  await drawn(classroom, "").toHaveLength(100);
});

test("when greedy is optimal", async ({ playground, classroom }) => {
  await playground.open("example=lesson-greedy");
  await drawn(classroom, "").toHaveLength(13);
  await next(classroom, "Always the shortest road");
  await classroom.stepTo("choose");
  await drawn(classroom, "chosen").toEqual(["tree(a,e,16)"]);
  await next(classroom, "The same idea packs a knapsack");
  await drawn(classroom, "", "tree").toEqual([]);
  await classroom.stepTo("choose");
  await drawn(classroom, "chosen").toEqual(["pack(1,camera,2)"]);
  await next(classroom, "Search does better");
  await playground.expectStatus("optimal");
  await drawn(classroom, "").toEqual(["take(camera,2,14)", "take(rope,4,17)", "take(stove,3,18)", "take(water,5,24)"]);
});
