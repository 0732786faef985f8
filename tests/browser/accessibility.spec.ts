import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./support/playground";

async function expectNoSeriousViolation(page, scope = "body") {
  const { violations } = await new AxeBuilder({ page }).include(scope).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`))).toEqual([]);
}

const SCREENS = { light: { width: 1440, height: 900 }, dark: { width: 390, height: 844 } };

for (const [colorScheme, viewport] of Object.entries(SCREENS)) {
  test(`axe finds nothing serious: ${colorScheme}, ${viewport.width} wide`, async ({ page, playground }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize(viewport);
    await playground.open();
    await expectNoSeriousViolation(page, "html");
    await playground.type("SPECIFICATION Subset({1}, s). fail <-- t(1).");
    await expect(page.getByRole("list", { name: "Problems" })).toBeVisible();
    await expectNoSeriousViolation(page);
    await playground.solve({ "a.dl": "q(X) <- p(X,_).", "p.csv": "name,price\ntea,1.5\n" });
    await playground.tab("p.csv").click();
    await expect(page.locator(".table-preview")).toBeVisible();
    await expectNoSeriousViolation(page);

    for (const name of ["Examples", "New", "Drafts", "Settings", "File options", "Reference"]) {
      await playground.button(name).click();
      await page.locator("dialog[open], .reference h2").first().waitFor();
      await expectNoSeriousViolation(page, name === "Reference" ? ".reference" : "dialog");
      await page.keyboard.press("Escape");
    }
  });
}

test("the keyboard alone opens, edits, runs and pages through an example", async ({ page, playground }) => {
  const { keyboard } = page;
  async function tabTo(target) {
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(60);
      await keyboard.press("Tab");
    }
  }
  await playground.open();
  await tabTo(playground.button("Examples"));
  await keyboard.press("Enter");
  await expect(page.getByRole("searchbox")).toBeFocused();
  await keyboard.type("pigeon");
  await tabTo(page.locator('a[href="#example=pigeonhole"]'));
  await keyboard.press("Enter");
  await expect(playground.button("Examples")).toBeFocused();

  await tabTo(page.locator("input[type=file]"));
  await tabTo(playground.editor);
  await keyboard.press("ControlOrMeta+End");
  await keyboard.insertText("fail <-- hole(P,H), H > P.");
  await keyboard.press("ControlOrMeta+Enter");
  await expect(playground.position).toHaveText("1 of 10+");
  await tabTo(playground.button("Next model"));
  await keyboard.press("Space");
  await tabTo(playground.button("Count all"));
  await keyboard.press("Enter");
  await expect(playground.position).toHaveText("2 of 16");
});
