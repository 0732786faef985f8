// The fixtures of every browser test: `site` is dist/ on a server, and `playground` uses the page as a person does.
// A test fails if the page throws.
import { test as base, expect } from "@playwright/test";
import { serve } from "./server";

export class Playground {
  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.status = page.locator("[role=status][data-status]");
    this.editor = page.locator(".cm-content");
    this.position = page.locator(".pager .position");
    this.messages = page.getByRole("group", { name: "Messages" });
    this.notices = page.locator(".notices");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  tab(name) {
    return this.page.getByRole("tab", { name, exact: true });
  }

  /** Loads the page afresh, and waits for its first answer. */
  async open(fragment = "") {
    await this.page.goto("about:blank");
    await this.page.goto(fragment ? `${this.url}#${fragment}` : this.url);
    await this.settled();
    await this.editor.waitFor();
  }

  async settled() {
    await expect(this.status).toHaveAttribute("data-status", /^(?!idle|running)/);
  }

  async expectStatus(status) {
    await expect(this.status).toHaveAttribute("data-status", status);
  }

  /** Opens files as if from disk, and so runs them: `{ "a.nps": "text or bytes" }`. */
  async openFiles(files) {
    const chosen = Object.entries(files).map(([name, text]) => ({ name, mimeType: "", buffer: Buffer.from(text) }));
    await this.page.locator("input[type=file]").setInputFiles(chosen);
    await expect(this.page.locator(".workspace")).toHaveAttribute("aria-busy", "false");
  }

  /** Opens files, in a fresh page if none is open yet, and waits for their answer. */
  async solve(files) {
    if (!this.page.url().startsWith(this.url)) await this.open();
    await this.openFiles(files);
    await this.settled();
  }

  /** Replaces the text of the open tab. */
  async type(text) {
    await this.editor.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async run() {
    await this.button("Run").click();
    await this.settled();
  }

  async setConstant(name, value) {
    const field = this.page.locator(".constants").getByLabel(name, { exact: true });
    await field.fill(String(value));
    await field.press("Enter");
  }

  /** Fills in the settings panel: `{ Engine: "varisat" }`. */
  async configure(settings) {
    await this.button("Settings").click();
    for (const [label, value] of Object.entries(settings)) {
      const field = this.page.getByRole("dialog").getByLabel(label);
      if (typeof value === "boolean") await field.setChecked(value);
      else if (await field.evaluate((element) => element.tagName === "SELECT")) await field.selectOption(value);
      else await field.fill(String(value));
    }
    await this.button("Close").click();
  }
}

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = await serve("dist");
    await use(site);
    await site.close();
  },
  playground: async ({ page, site }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use(new Playground(page, site.url));
    expect(errors).toEqual([]);
  },
});

export { expect };
