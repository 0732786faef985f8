import { expect, test } from "./support/playground";
import { ENDLESS_JOIN, SUBSETS, exported, shownModel } from "./support/programs";

/** 13 pigeons in 12 holes, which is hopeless for varisat unless the holes are put in order. */
async function startHopelessRun(playground, settings = {}) {
  await playground.open("example=pigeonhole");
  await playground.configure({ Engine: "varisat", "Break symmetries": false, ...settings });
  await playground.setConstant("holes", 12);
  await playground.settled();
  await playground.setConstant("pigeons", 13);
  await expect(playground.status).toHaveText("Searching");
}

async function solveQueens(playground) {
  await playground.page.evaluate(() => (location.hash = "example=queens"));
  await expect(playground.page.locator(".picture[data-view=board] [data-holds]")).toHaveCount(8);
  await playground.expectStatus("satisfiable");
}

test("Stop ends a hopeless run on varisat within a second, and 8 queens then runs", async ({ page, playground }) => {
  await startHopelessRun(playground);
  await expect(page.locator(".elapsed")).toHaveText(/\d\.\d s/);
  await expect(page.locator(".sizes")).toContainText("156 atoms");
  const ended = new Promise((done) => page.workers().at(-1).on("close", done));
  const milliseconds = await playground.button("Stop").evaluate(async (stop) => {
    const start = performance.now();
    stop.click();
    while (document.querySelector("[data-status=running]")) await new Promise((done) => setTimeout(done));
    return performance.now() - start;
  });
  expect(milliseconds).toBeLessThan(1000);
  await playground.expectStatus("unknown");
  await ended;
  await solveQueens(playground);
});

test("the time limit holds for varisat too, and is never called unsatisfiable", async ({ playground }) => {
  await startHopelessRun(playground, { "Time limit": "1.5" });
  await expect(playground.messages).toContainText("time limit of 1.5 s");
  await playground.expectStatus("unknown");
});

test("a huge join that produces nothing obeys Stop, and is named", async ({ playground }) => {
  await playground.open();
  await playground.openFiles({ "join.dl": ENDLESS_JOIN });
  await expect(playground.status).toHaveText("Grounding");
  await expect(playground.page.locator(".elapsed")).toHaveText(/\d\.\d s/);
  await playground.button("Stop").click();
  await playground.expectStatus("unknown");
  await expect(playground.messages).toContainText("join.dl:2:1");
});

test("models are paged through without repeats, and counted", async ({ page, playground }) => {
  await playground.open("example=queens");
  await expect(playground.position).toHaveText("1 of 10+");
  const board = () => page.locator(".picture [data-holds]").evaluateAll((all) => all.map((q) => q.dataset.atom).join());
  const seen = [];
  for (let model = 1; model <= 92; model++) {
    if (model === 12) await playground.button("Count all").click();
    await expect(playground.position).toHaveText(model < 12 ? new RegExp(`^${model} of \\d+\\+`) : `${model} of 92`);
    await expect.poll(async () => seen.includes(await board()), { intervals: [10] }).toBe(false);
    seen.push(await board());
    if (model < 92) await playground.button("Next model").press("Enter");
  }
  await expect(playground.button("Next model")).toBeDisabled();
  await playground.button("Previous model").click();
  await expect.poll(board).toBe(seen[90]);
});

test("a count of a flood of models holds none of them, and can be stopped", async ({ page, playground }) => {
  await playground.solve({ "flood.nps": SUBSETS.replace("3", "60") });
  await page.evaluate(() => {
    const { get } = Object.getOwnPropertyDescriptor(MessageEvent.prototype, "data");
    window.models = 0;
    Object.defineProperty(MessageEvent.prototype, "data", {
      get() {
        if (get.call(this)?.Model) window.models++;
        return get.call(this);
      },
    });
  });
  await playground.button("Count all").click();
  await expect(page.locator(".elapsed")).toHaveText(/\d\d,\d{3} models/);
  await playground.button("Stop").click();
  await expect(playground.position).toHaveText(/^1 of [\d,]{6,}\+$/);
  await playground.expectStatus("satisfiable");
  expect(await page.evaluate(() => window.models)).toBeLessThanOrEqual(10);
});

test("the cost falls until it is proved optimal", async ({ page, playground }) => {
  await playground.open();
  await page.evaluate(() => {
    window.costs = new Set();
    const note = () => window.costs.add(document.querySelector(".cost b")?.textContent);
    new MutationObserver(note).observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  // varisat's every improvement is sent, however quickly the next one follows.
  await playground.configure({ Engine: "varisat" });
  await playground.solve({ "a.psp": "n(1..9). pred s(n).\n#minimize { -X, X : s(X) }.\n{ s(X) : n(X) } 3." });
  await playground.expectStatus("optimal");
  const shown = await page.evaluate(() => [...window.costs].filter(Boolean));
  const costs = shown.map((cost) => Number(cost.replace("−", "-")));
  expect(costs).toEqual([...costs].sort((a, b) => b - a));
  expect(costs.at(-1)).toBe(-24);
  await expect(page.getByRole("img", { name: /^from/ })).toBeVisible();
  await expect(playground.position).toHaveText("1 of 1");
});

test("the seed picks the model, the same one each time", async ({ playground }) => {
  await playground.solve({ "a.dl": "n(1..1000).\none(X) <- n(X), choice((),(X))." });
  const models = [];
  for (const Seed of ["1", "9007199254740993", "1"]) {
    await playground.configure({ Seed });
    await playground.run();
    models.push(await shownModel(playground));
  }
  expect(models[1]).not.toEqual(models[0]);
  expect(models[2]).toEqual(models[0]);
});

test("a result is marked for as long as it is of other text", async ({ page, playground }) => {
  await playground.solve({ "a.dl": "p(1).\nq(X) <- p(X)." });
  const mark = page.getByText("from before your last change");
  await expect(mark).toHaveCount(0);
  await playground.type(ENDLESS_JOIN);
  await expect(mark).toBeVisible();
  await playground.editor.press("ControlOrMeta+z");
  await expect(mark).toHaveCount(0);
  await playground.type(ENDLESS_JOIN);
  await playground.button("Run").click();
  await expect(playground.status).toHaveText("Grounding");
  await expect(mark).toBeVisible();
  await playground.button("Stop").click();
  await expect(page.locator(".picture")).toHaveCount(0);
});

test("running out of memory says so, and the next run works", async ({ playground }) => {
  await playground.open();
  await playground.configure({ "Memory limit": 40 });
  await playground.solve({ "grow.dl": "n(1..4000).\npair(X,Y) <- n(X), n(Y)." });
  await playground.expectStatus("unknown");
  await expect(playground.messages).toContainText("memory limit of 40 MiB");
  await expect(playground.messages).toContainText("grow.dl:2:1");
  await solveQueens(playground);
});

test("a crashed worker says so, and the next run works", async ({ page, playground }) => {
  await playground.open();
  await playground.type("SPECIFICATION Subset({1..60}, s).");
  await playground.run();
  await expect(playground.position).toHaveText("1 of 10+");
  const [counter] = await Promise.all([page.waitForEvent("worker"), playground.button("Count all").click()]);
  // The solver's clock fails in the middle of a slice, which unwinds its wasm as a trap does.
  await counter.evaluate(() => (performance.now = () => JSON.parse("broken")));
  await expect(playground.messages).toContainText("The solver crashed");
  await expect(playground.position).toHaveText(/\+$/);
  await solveQueens(playground);
});

test("a limit can be raised in the settings", async ({ page, playground }) => {
  await playground.open();
  await playground.configure({ "Interval limit": 5 });
  await playground.run();
  await playground.expectStatus("unknown");
  await expect(playground.messages).toContainText("interval limit");
  await playground.button("Adjust limits").click();
  await page.getByLabel("Interval limit").fill("8");
  await page.keyboard.press("Escape");
  await playground.run();
  await playground.expectStatus("satisfiable");
});

test("integers beyond 2^53 reach the page exactly", async ({ page, playground }) => {
  await playground.solve({ "a.psp": "n(9007199254740993). pred s(n).\n#maximize { X : s(X) }." });
  await expect(page.locator(".cost b")).toHaveText("9,007,199,254,740,993");
  expect((await exported(playground, "CSV")).text).toContain(",s,9007199254740993");
});

test("DIMACS is exported with as many clauses as its header says", async ({ playground }) => {
  await playground.open("example=queens");
  const { name, text } = await exported(playground, "DIMACS");
  const [header, ...clauses] = text.trim().split("\n").filter((line) => !line.startsWith("c"));
  expect([name, header.split(" ")[3]]).toEqual(["queens.cnf", String(clauses.length)]);
  expect(text).toContain("q(8,8)");
});

test("the page stays in use during a long solve", async ({ page, playground }) => {
  await startHopelessRun(playground);
  await playground.editor.focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("// still typing");
  await expect(playground.editor).toContainText("// still typing");
  await playground.expectStatus("running");
});
