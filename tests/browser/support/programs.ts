// Programs that several tests use.
import { readFileSync } from "node:fs";
import { expect } from "./playground";

export const SUBSETS = "DATABASE\n  n = 3;\nSPECIFICATION\n  Subset({1..n}, chosen).\n";

/** Grounds for hours, and finds nothing. */
export const ENDLESS_JOIN = "n(1..2000).\nq(A) <- n(A), n(B), n(C), n(D), (A * B + C * D) mod 5 = 7.\n";

/** A DIMACS graph: one ring. */
export function ring(nodes) {
  const edges = Array.from({ length: nodes }, (_, node) => `e ${node + 1} ${((node + 1) % nodes) + 1}\n`);
  return `c a ring\np edge ${nodes} ${edges.length}\n${edges.join("")}`;
}

/** The text of the file that `start` makes the page download. */
export async function downloaded(page, start) {
  const [download] = await Promise.all([page.waitForEvent("download"), start()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

export function exported(playground, format) {
  return downloaded(playground.page, async () => {
    await playground.button("Export").click();
    await playground.page.locator(".picture-menu").getByText(format).click();
  });
}

/** The model on show, as the page exports it. */
export async function shownModel(playground) {
  return JSON.parse((await exported(playground, "JSON")).text);
}

/** Presses Share, and gives the link that it copied. */
export async function share(playground) {
  await playground.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await playground.button("Share").click();
  await expect(playground.notices).toContainText("Link copied");
  return playground.page.evaluate(() => navigator.clipboard.readText());
}
