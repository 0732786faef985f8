// What `cargo xtask bench page` prints: how long the page keeps its user waiting.
import { examples } from "./examples";
import { Picture } from "./picture";
import { expect, test } from "./playground";

/** The milliseconds of processor time that the longest task of the page's main thread takes meanwhile. */
async function longestTask(browser, page, action) {
  await browser.startTracing(page, { categories: ["toplevel"] });
  await action();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threads = traceEvents.filter((event) => event.args?.name === "CrRendererMain");
  const tasks = traceEvents.filter((event) => event.tdur && threads.some(({ pid, tid }) => pid === event.pid && tid === event.tid));
  expect(tasks.length).toBeGreaterThan(30);
  return tasks.reduce((most, task) => Math.max(most, task.tdur / 1000), 0);
}

/** 1,000 nodes and 50,000 edges. */
function randomGraph() {
  let seed = 1;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const edges = Array.from({ length: 50_000 }, (_, i) => `e ${(i % 1000) + 1} ${((i + 1 + random(999)) % 1000) + 1}\n`);
  return `p edge 1000 50000\n${edges.join("")}`;
}

test("the page", async ({ browser, page, playground }) => {
  test.slow();
  const rows = [];
  await playground.open();
  let slowest = { milliseconds: 0 };
  for (const { id, title } of examples) {
    const start = performance.now();
    await page.goto("about:blank");
    await page.goto(`${playground.url}#example=${id}`);
    await page.waitForFunction(() => document.querySelector("[data-status=satisfiable], [data-status=optimal]"));
    await page.waitForFunction(() => document.querySelector(".picture[data-ready]"));
    const milliseconds = performance.now() - start;
    await expect(new Picture(page).figure.locator("[data-holds]").first()).toBeAttached();
    if (milliseconds > slowest.milliseconds) slowest = { milliseconds, title };
  }
  rows.push([`from loading the page to the answer and its picture, for the slowest of ${examples.length} examples (${slowest.title})`, slowest.milliseconds]);

  await playground.open();
  await playground.configure({ "Time limit": 4 });
  const rules = "SPECIFICATION Partition({1..n}, c, 18). fail <-- edge(X,Y), c(X,C), c(Y,C).";
  for (const [what, begin] of [
    ["while a graph of 50,000 edges is opened, saved, drawn and searched for 4 s", () => playground.openFiles({ "hard.nps": rules, "random.col": randomGraph() })],
    ["while it is run again", () => playground.button("Run").click()],
  ]) {
    const milliseconds = await longestTask(browser, page, async () => {
      await begin();
      await playground.expectStatus("running");
      await expect(playground.messages).toContainText("time limit");
    });
    rows.push([`the main thread's longest task ${what}`, milliseconds]);
  }
  const lines = rows.map(([what, milliseconds]) => `| ${what} | ${Math.round(milliseconds)} ms |`);
  console.log(["", "### The page", "", "| what | time |", "| --- | --- |", ...lines].join("\n"));
});
