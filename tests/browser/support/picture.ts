// Reads and works the picture as a person does.
import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";

export class Picture {
  constructor(page) {
    this.page = page;
    this.root = page.locator(".picture");
    this.stage = page.locator(".picture-stage");
    this.figure = page.locator(".picture-figure");
    this.caption = page.locator(".picture-footer p");
    this.rows = page.locator(".picture-scroller tr[data-atom]");
  }

  async shows(view) {
    await expect(this.page.locator(`.picture[data-view="${view}"][data-ready]`)).toBeVisible();
  }

  button(name) {
    return this.root.getByRole("button", { name, exact: true });
  }

  spot(label) {
    return this.figure.locator(`[data-spot="${label}"]`);
  }

  /** The atoms that are drawn as true, or with a mark; sorted. */
  atoms(mark) {
    const drawn = this.figure.locator(mark ? `[data-mark=${mark}]` : "[data-holds]");
    return drawn.evaluateAll((all) => all.map((element) => element.dataset.atom).sort());
  }

  /** The middle of a spot in the window, in whole pixels. */
  async centre(label) {
    const { x, y, width, height } = await this.spot(label).boundingBox();
    return [Math.round(x + width / 2), Math.round(y + height / 2)];
  }

  /** Saves a file from the Export menu. */
  async export(format) {
    await this.button("Export").click();
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(format).click()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }
}
