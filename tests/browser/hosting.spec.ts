import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "./support/playground";
import { SUBSETS } from "./support/programs";

test.use({ serviceWorkers: "allow" });

const installed = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);
const version = (page) => page.locator("html").getAttribute("data-version");

/** A copy of the site under another version, as the next release would be. */
async function nextRelease(page, folder) {
  cpSync("dist", folder, { recursive: true });
  const old = await version(page);
  for (const name of ["index.html", "offline.js"]) {
    writeFileSync(`${folder}/${name}`, readFileSync(`dist/${name}`, "utf8").replaceAll(old, "next"));
  }
  return folder;
}

test("after one visit all of it works with the server gone", async ({ page, playground, site }) => {
  await playground.open();
  await installed(page);
  await site.close();
  await playground.open("example=sudoku");
  await playground.configure({ Engine: "varisat" });
  await playground.run();
  await playground.expectStatus("satisfiable");
  await playground.button("Reference").click();
  await expect(page.locator(".reference")).toContainText("Closures");
  await playground.button("Examples").click();
  await expect.poll(() => page.locator(".library img").first().evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
});

test("an update waits to be asked for, keeps the draft and leaves one cache", async ({ page, playground, site }, info) => {
  await playground.open();
  await installed(page);
  site.folder = await nextRelease(page, info.outputPath("site"));
  await page.reload();
  await playground.type(`${SUBSETS}// mine`);
  await expect(playground.notices).toContainText("new version");
  expect(await version(page)).not.toBe("next");
  await playground.button("Update").click();
  await expect(page.locator("html")).toHaveAttribute("data-version", "next");
  await playground.settled();
  await expect(playground.editor).toContainText("// mine");
  await expect.poll(() => page.evaluate(() => caches.keys())).toEqual([expect.stringMatching(/ next$/)]);
});

test("a half-uploaded release is not installed", async ({ page, playground, site }, info) => {
  await playground.open();
  await installed(page);
  site.folder = await nextRelease(page, info.outputPath("site"));
  writeFileSync(`${site.folder}/core-lean_bg.wasm.xz`, "half");
  const state = await page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    while (installing.state === "installing") await new Promise((done) => (installing.onstatechange = done));
    return installing.state;
  });
  expect(state).toBe("redundant");
  await playground.open();
  await playground.configure({ Engine: "varisat" });
  await playground.run();
  await playground.expectStatus("satisfiable");
});

test("a packed site works from a server that does not know wasm", async ({ playground, site }, info) => {
  const [archive, folder] = [info.outputPath("site.tar.gz"), info.outputPath("site")];
  mkdirSync(folder, { recursive: true });
  execFileSync("tar", ["-czf", archive, "-C", "dist", "."]);
  execFileSync("tar", ["-xzf", archive, "-C", folder]);
  Object.assign(site, { folder, types: { ...site.types, ".wasm": undefined } });
  await playground.open();
  await playground.configure({ Engine: "varisat" });
  await playground.run();
  await playground.expectStatus("satisfiable");
});
