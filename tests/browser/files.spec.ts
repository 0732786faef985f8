import { existsSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "./support/playground";
import { ring, shownModel } from "./support/programs";

const COPY = "#data data.\ncopy(A,B) <- data(A,B).\n";

async function transfer(target, type, { files = {}, text = "" }) {
  await target.evaluate(
    (element, { type, files, text }) => {
      const data = new DataTransfer();
      for (const [name, content] of Object.entries(files)) data.items.add(new File([content], name));
      data.setData("text/plain", text);
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      element.dispatchEvent(type === "paste" ? new ClipboardEvent(type, options) : new DragEvent(type, options));
    },
    { type, files, text },
  );
}

test("a dropped graph takes the place of the example's, until that is undone", async ({ page, playground }) => {
  await playground.open("example=colouring");
  await transfer(playground.editor, "drop", { files: { "RING.COL": ring(7) } });
  await expect(page.getByRole("tablist", { name: "Files" }).getByRole("tab")).toHaveText(["colouring.nps", "RING.COL"]);
  await expect(page.locator(".picture[data-view=graph] [data-holds]")).toHaveCount(7);
  await playground.button("Undo").click();
  await playground.tab("colouring.nps").click();
  await expect(playground.tab("map.nps")).toBeVisible();
  await expect(playground.editor).not.toContainText("p edge");
});

const DSJC = "../shared/instances/DSJC125.1.col";

test("DSJC125.1 has no 4-colouring, and its 5-colouring is drawn", async ({ page, playground }) => {
  test.skip(!existsSync(DSJC), `the public graph is not at ${DSJC}`);
  const graph = readFileSync(DSJC, "utf8");
  await playground.open("example=colouring");
  await playground.solve({ "DSJC125.1.col": graph });
  await playground.expectStatus("unsatisfiable");
  await playground.setConstant("k", 5);
  await playground.expectStatus("satisfiable");
  await expect(page.locator(".picture[data-view=graph] [data-holds]")).toHaveCount(125);
  const colours = new Map((await shownModel(playground)).colour);
  const edges = [...graph.matchAll(/^e (\d+) (\d+)/gm)].map(([, from, to]) => [Number(from), Number(to)]);
  expect([edges.length, new Set(colours.values()).size]).toEqual([736, 5]);
  expect(edges.filter(([from, to]) => colours.get(from) === colours.get(to))).toEqual([]);
});

test("a table is previewed, and its header can be switched", async ({ page, playground }) => {
  await playground.solve({ "copy.dl": COPY, "pairs.csv": "ann;tea\nbo;milk\n" });
  await playground.tab("pairs.csv").click();
  await page.getByRole("textbox", { name: "Predicate" }).fill("data");
  const [header, preview] = [page.getByLabel("First row is a header"), page.getByRole("group", { name: "Table preview" })];
  await expect(page.locator(".table-preview")).toContainText("A guess");
  for (const hasHeader of [!(await header.isChecked()), await header.isChecked()]) {
    await header.setChecked(hasHeader);
    await expect(preview.locator("th")).toHaveText(hasHeader ? ["ann", "tea"] : []);
    await expect(page.locator(".result")).toHaveAttribute("data-stale", "false");
    await playground.settled();
    expect((await shownModel(playground)).copy).toEqual([["ann", "tea"], ["bo", "milk"]].slice(Number(hasHeader)));
  }
});

test("a decimal in a table is refused at its place", async ({ playground }) => {
  await playground.solve({ "copy.dl": COPY, "data.csv": "name,price\ntea,2\nmilk,1.5\n" });
  await playground.expectStatus("error");
  await expect(playground.messages).toContainText("data.csv:3:6");
});

test("data pasted into a program gets a tab, unless it was meant as text", async ({ page, playground }) => {
  await playground.solve({ "copy.dl": COPY });
  await transfer(playground.editor, "paste", { text: "item\tprice\ntea\t2\n" });
  await expect(page.getByRole("group", { name: "Table preview" }).locator("td")).toHaveText(["tea", "2"]);
  await playground.button("Paste as text").click();
  await expect(page.getByRole("tablist", { name: "Files" }).getByRole("tab")).toHaveText(["copy.dl"]);
  await expect(playground.editor).toContainText(/item\s+price.*copy/s);

  await playground.open("example=colouring");
  await transfer(page.locator("body"), "paste", { text: ring(5) });
  await expect(playground.tab("pasted.col")).toBeVisible();
  await expect(page.locator(".picture [data-holds]")).toHaveCount(5);
});

test("a .txt file's language is recognised, or else asked for", async ({ page, playground }) => {
  await playground.solve({ "one.txt": "SPECIFICATION Subset({1,2}, s)." });
  await expect(playground.position).toHaveText("1 of 4");
  await playground.openFiles({ "two.txt": "p(1).\n#show p." });
  await page.getByRole("dialog", { name: "What kind of file is this?" }).getByText("Choice Datalog").click();
  await expect(playground.tab("two.txt")).toBeVisible();
  await playground.settled();
  expect(await shownModel(playground)).toEqual({ p: [[1]] });
});

test("encodings, line ends and accents do not change the result", async ({ playground }) => {
  const text = "p(café).\r\nq(X) <- p(X).\r\n";
  const forms = [
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from(text, "latin1"),
    `\ufeff${text.normalize("NFD").replaceAll("\r\n", "\r")}`,
  ];
  for (const bytes of forms) {
    await playground.solve({ "A.DL": bytes });
    expect(await shownModel(playground)).toEqual({ q: [["café"]] });
  }
});

test("the other formats open: .cnf, .hcp and .jsp", async ({ playground }) => {
  await playground.solve({ "a.cnf": "p cnf 2 2\n1 0\n-1 -2 0\n" });
  expect(await shownModel(playground)).toEqual({ x: [[1]] });
  const hcp = "NAME : two\nTYPE : HCP\nDIMENSION : 2\nEDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n-1\nEOF\n";
  const rules = "e(X,Y) <- edge(X,Y).\nlength(L) <- task(_,_,_,_,L).";
  await playground.solve({ "a.dl": rules, "a.hcp": hcp, "a.jsp": "1 2\n0 3 1 4\n" });
  expect(await shownModel(playground)).toEqual({ e: [[1, 2], [2, 1]], length: [[3], [4]] });
});

test("a file that is too large or not text is refused, and the program stays", async ({ playground }) => {
  await playground.open();
  await playground.openFiles({ "sheet.xlsx": gzipSync(ring(200)) });
  await expect(playground.notices).toContainText("is not text");
  await playground.configure({ "Input limit": 1 });
  await playground.openFiles({ "big.dl": "p(1).\n".repeat(200_000) });
  await expect(playground.notices).toContainText("input limit of 1 MiB");
  await expect(playground.editor).toContainText("Permutation");
});
