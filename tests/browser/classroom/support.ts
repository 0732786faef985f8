// Uses the classroom as a person does, and reads what it draws and says.
import { test as base, expect } from "../support/playground";

class Classroom {
  constructor(page, playground) {
    this.page = page;
    this.button = (name) => playground.button(name);
    this.root = page.locator(".classroom");
    this.side = page.locator(".classroom-side");
    this.heading = this.side.getByRole("heading").first();
    this.sentence = page.locator(".narration .sentence");
    this.rows = page.locator(".listing button");
    this.lit = page.locator(".cm-line:has(.code-lit)");
  }

  async settled() {
    await expect(this.root).toHaveAttribute("data-busy", "false");
    await expect(this.page.locator(".picture")).toHaveAttribute("data-ready");
  }

  async open(tool) {
    await this.root.getByRole("tab", { name: tool }).click();
    await this.settled();
  }

  /** Clicks a spot of the picture, then a button of its menu: the one beside `atom`, if there are several. */
  async choose(spot, action, atom = "") {
    await this.settled();
    const box = await this.page.locator(`[data-spot="${spot}"]`).boundingBox();
    await this.page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
    await this.inMenu(action, atom);
  }

  async inMenu(action, atom = "") {
    const choice = this.page.locator("dialog.pick .atom-here", { hasText: atom });
    await choice.getByRole("button", { name: action, exact: true }).click();
    await this.settled();
  }

  async stepTo(kind) {
    const bar = this.page.locator(".step-bar");
    do await this.button("Step forward").click();
    while ((await bar.getAttribute("data-kind")) !== kind);
    await this.settled();
  }

  /** The atoms drawn with a mark, or without one named, those drawn as true; sorted. */
  async drawn(mark = "", predicate = "") {
    await this.settled();
    const drawn = this.page.locator(`.picture-body [data-atom]${mark ? `[data-mark=${mark}]` : "[data-holds]"}`);
    const atoms = await drawn.evaluateAll((elements) => elements.map((element) => element.dataset.atom));
    return [...new Set(atoms)].filter((atom) => atom.startsWith(predicate)).sort();
  }
}

export const test = base.extend({
  classroom: async ({ page, playground }, use) => use(new Classroom(page, playground)),
});

export { expect };

/** Not in the library: a triangle of rooms with a corridor leading off it. */
export const house = (colours) => ({
  "house.psp": `room(1..7). paint(${colours.join("). paint(")}).
door(1,2). door(2,3). door(1,3). door(3,4). door(4,5). door(5,6). door(6,7).
pred wall(room, paint).
room(R) -> 1 { wall(R,P) : paint(P) } 1.
door(A,B), wall(A,P), wall(B,P) -> false.
`,
});
