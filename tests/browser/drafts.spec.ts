import { readFileSync } from "node:fs";
import { Playground, expect, test } from "./support/playground";
import { SUBSETS, share } from "./support/programs";

async function write(playground, comment) {
  await playground.type(`${SUBSETS}// ${comment}`);
  await expect(playground.page.locator(".saved")).toHaveText(/^(Draft|Not) saved$/);
}

/** The last line of each draft, newest first, read by opening each. */
async function draftComments(playground) {
  await playground.button("Drafts").click();
  const links = playground.page.getByRole("dialog").getByRole("link");
  await links.first().waitFor();
  const comments = [];
  for (const address of await links.evaluateAll((all) => all.map((link) => link.hash.slice(1)))) {
    await playground.open(address);
    comments.push(await playground.page.locator(".cm-line").last().textContent());
  }
  return comments;
}

test("what was typed just before a reload is still there", async ({ page, playground }) => {
  await playground.open("example=queens");
  await write(playground, "early");
  await page.keyboard.insertText(" and late");
  await page.reload();
  await expect(playground.editor).toContainText("early and late");
  await playground.open();
  await expect(playground.editor).toContainText("early and late");
});

test("choosing an example or opening a link destroys no draft", async ({ page, playground }) => {
  await playground.open("example=queens");
  const link = await share(playground);
  await playground.type(`${SUBSETS}// first`);
  await page.evaluate(() => (location.hash = "example=pigeonhole"));
  await expect(playground.editor).toContainText("pigeons");
  await playground.type(`${SUBSETS}// second`);
  await page.evaluate((address) => (location.href = address), link);
  await expect(playground.editor).toContainText("Permutation");
  await write(playground, "third");
  expect(await draftComments(playground)).toEqual(["// third", "// second", "// first"]);
});

test("two tabs on one draft each keep their own work", async ({ context, playground }) => {
  await playground.open();
  await write(playground, "common");
  const other = new Playground(await context.newPage(), playground.url);
  await other.open();
  await write(other, "second tab");
  await write(playground, "first tab");
  await expect(playground.notices).toContainText("Another tab");
  expect(await draftComments(playground)).toEqual(["// first tab", "// second tab"]);
});

test("a removed file stays in the draft before, and a draft goes only when confirmed", async ({ page, playground }) => {
  await playground.solve({ "a.nps": SUBSETS, "b.nps": "DATABASE m = 1;" });
  await playground.tab("b.nps").click();
  await playground.button("File options").click();
  await playground.button("Remove this file").click();
  await expect(playground.tab("b.nps")).toHaveCount(0);
  await playground.button("Drafts").click();
  const drafts = page.getByRole("dialog").getByRole("link");
  await playground.button("Delete a.nps").first().click();
  await expect(drafts).toHaveCount(2);
  await playground.button("Delete for good").click();
  await drafts.click();
  await expect(playground.tab("b.nps")).toBeVisible();
});

test("a full store gives a warning, and saving resumes when there is room", async ({ page, playground }) => {
  await playground.open();
  await page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size >= 1; key++) {
      try {
        localStorage.setItem(String(key), "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await write(playground, "no room");
  await expect(page.getByRole("alert")).toContainText("not saved");
  await page.evaluate(() => localStorage.clear());
  await write(playground, "room again");
  await expect(page.getByRole("alert")).toHaveCount(0);
  expect(await draftComments(playground)).toEqual(["// room again"]);
});

test("a blocked store gives a warning, and the tab keeps the draft", async ({ page, playground }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    });
  });
  await playground.open();
  await write(playground, "only here");
  await expect(page.getByRole("alert")).toContainText("not saved");
  await page.evaluate(() => (location.hash = "example=pigeonhole"));
  await expect(playground.editor).toContainText("pigeons");
  await playground.button("Drafts").click();
  await page.getByRole("link", { name: /only in this tab/ }).click();
  await expect(playground.editor).toContainText("only here");
});

test("a version-1 draft opens whole, and one of a later version is left alone", async ({ page, playground }) => {
  const first = readFileSync("tests/browser/fixtures/draft-v1.json", "utf8");
  const later = JSON.stringify({ ...JSON.parse(first), version: 2 });
  await playground.open();
  await page.evaluate((drafts) => Object.assign(localStorage, drafts), { "groundwork.draft.a": first, "groundwork.draft.b": later });

  await playground.open("draft=a");
  await expect(page.getByRole("tablist", { name: "Files" }).getByRole("tab")).toHaveText(["rules.nps", "edge.csv"]);
  await expect(playground.editor).toContainText("// Färben");
  await expect(page.locator(".constants").getByLabel("k", { exact: true })).toHaveValue("3");
  await expect(page.locator(".sizes")).toContainText("engine dpll");
  await expect(playground.position).toHaveText("1 of 6");

  await playground.open("draft=b");
  await expect(page.getByRole("alert")).toContainText("later release");
  await write(playground, "new work");
  expect(await page.evaluate(() => localStorage.getItem("groundwork.draft.b"))).toBe(later);
});
