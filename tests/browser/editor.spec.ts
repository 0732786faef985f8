import { expect, test } from "./support/playground";
import { SUBSETS, downloaded, shownModel } from "./support/programs";

test("each language starts from a program that runs, in colour, with its reference", async ({ page, playground }) => {
  await playground.open();
  const starters = { "NP-SPEC": ["Subset", 8], "PS+": ["false", 3], "Choice Datalog": ["choice", 2] };
  for (const [language, [keyword, models]] of Object.entries(starters)) {
    await playground.button("New").click();
    await page.getByRole("dialog").getByText(language, { exact: true }).click();
    await expect(playground.position).toHaveText(`1 of ${models}`);
    await expect(page.locator(".code-keyword").getByText(keyword, { exact: true })).toBeVisible();
    await expect(page.locator(".code-comment")).toHaveCount(1);
    await playground.button("Reference").click();
    await expect(page.locator(".reference h2")).toHaveText([language, "In every language"]);
    await page.keyboard.press("Escape");
    await expect(playground.button("Reference")).toBeFocused();
  }
});

test("errors show as you type, at the right place after non-ASCII text", async ({ page, playground }) => {
  await playground.open();
  await playground.type('SPECIFICATION\n  Subset({"😀é", b}, chosen). fail <-- chosem(b).');
  await expect(page.locator(".cm-lintRange-error")).toHaveText(/^chosem/);
  const problems = page.getByRole("list", { name: "Problems" });
  await expect(problems).toContainText("chosen");
  await problems.getByRole("button").click();
  await page.keyboard.press("Delete");
  await expect(playground.editor).toContainText("<-- hosem(b)");

  await page.keyboard.press("ControlOrMeta+Enter");
  await playground.expectStatus("error");
  await expect(playground.messages.locator("mark")).toHaveText(/^hosem/);
  await expect(page.locator(".picture")).toHaveCount(0);
});

test("a variable that ranges over the universe gets a hint", async ({ page, playground }) => {
  await playground.solve({ "a.nps": `${SUBSETS}  fail <-- NOT chosen(X), X > 2.` });
  await page.locator(".cm-lintRange-hint").first().hover();
  await expect(page.locator(".cm-diagnostic")).toContainText(/universe|every value/);
});

test("predicates and keywords are completed", async ({ page, playground }) => {
  await playground.solve({ "a.nps": SUBSETS });
  await playground.editor.press("ControlOrMeta+End");
  for (const [typed, offered] of [["fa", "fail"], [" <-- ch", "chosen/1"]]) {
    await page.keyboard.type(typed);
    await expect(page.getByRole("option", { selected: true })).toHaveText(offered);
    await page.getByRole("option", { selected: true }).click();
  }
  await expect(playground.editor).toContainText("fail <-- chosen");
});

test("hover, by pointer or key, tells a predicate's arity, role and size", async ({ page, playground }) => {
  await playground.solve({ "a.psp": "n(1..4).\npick(X) -> n(X).\nseen(X) <- pick(X).\n" });
  const cards = { n: "n/1data · 4 tuples", pick: "pick/1guessed · 4 possible tuples" };
  for (const [word, card] of Object.entries(cards)) {
    await expect(async () => {
      await page.mouse.move(0, 0);
      await page.locator(".code-predicate").getByText(word, { exact: true }).last().hover();
      await expect(page.locator(".word-card")).toHaveText(card, { timeout: 1000 });
    }).toPass();
  }
  await page.mouse.move(0, 0);
  for (const key of ["ControlOrMeta+End", "ArrowUp", "ControlOrMeta+i"]) await playground.editor.press(key);
  await expect(page.locator(".word-card")).toContainText("seen/1defined");
});

test("a constant's field runs the program again, until the text says otherwise", async ({ page, playground }) => {
  await playground.open("example=queens");
  const queens = page.locator(".picture [data-holds]");
  await playground.setConstant("n", 3);
  await playground.expectStatus("unsatisfiable");
  await playground.button("Raise n").click();
  await expect(queens).toHaveCount(4);
  await expect(page.locator(".code-overridden")).toHaveAttribute("data-value", "4");
  await playground.button("Reset n").click();
  await expect(queens).toHaveCount(8);

  await page.locator(".constants input").selectText();
  await page.keyboard.type("1");
  await expect(queens).toHaveCount(1);
  await page.keyboard.type("2");
  await expect(queens).toHaveCount(12);
  await playground.type(SUBSETS);
  await expect(page.locator(".constants input")).toHaveValue("3");
});

test("run as you type waits for a program without errors", async ({ page, playground }) => {
  await playground.solve({ "a.nps": SUBSETS });
  await playground.configure({ "Run as you type": true });
  await playground.type(`${SUBSETS}fail <-- `);
  await expect(page.getByRole("list", { name: "Problems" })).toBeVisible();
  await playground.expectStatus("satisfiable");
  await page.keyboard.insertText("chosen(1).");
  await expect(playground.position).toHaveText("1 of 4");
});

test("tabs keep their own text and history, and can be added, renamed and downloaded", async ({ page, playground }) => {
  await playground.solve({ "rules.dl": "#data p.\nq(X) <- p(X).\n" });
  await playground.editor.press("ControlOrMeta+End");
  await page.keyboard.insertText("% mine");
  await playground.button("Add a data tab").click();
  await page.getByRole("dialog").getByText("Choice Datalog").click();
  await expect(playground.tab("data.dl")).toHaveAttribute("aria-selected", "true");
  await playground.type("p(7).");
  await playground.run();
  expect(await shownModel(playground)).toEqual({ q: [[7]] });

  await playground.button("File options").click();
  await page.getByLabel("Name").fill("facts.dl");
  await playground.button("Close").click();
  const file = await downloaded(page, () => playground.button("Download this file").click());
  expect(file).toEqual({ name: "facts.dl", text: "p(7)." });

  await playground.tab("facts.dl").press("ArrowLeft");
  await expect(playground.editor).toContainText("% mine");
  await playground.editor.press("ControlOrMeta+z");
  await expect(playground.editor).toHaveText("#data p.q(X) <- p(X).");
});
