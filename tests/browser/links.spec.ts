import { createHash } from "node:crypto";
import { constants, deflateRawSync } from "node:zlib";
import { expect, test } from "./support/playground";
import { SUBSETS, downloaded, exported, share } from "./support/programs";

const fragment = (link) => link.split("#")[1];

test("a link holds the files, constants, settings and view", async ({ page, playground }) => {
  await playground.open("example=colouring");
  await playground.setConstant("k", 5);
  await playground.configure({ Engine: "dpll", Seed: 7, "Time limit": "2.5" });
  await playground.button("Table").click();
  const link = await share(playground);
  expect(link.startsWith(`${playground.url}#`)).toBe(true);
  await page.evaluate(() => localStorage.clear());

  await playground.open(fragment(link));
  await playground.expectStatus("satisfiable");
  await expect(playground.tab("map.nps")).toBeVisible();
  await expect(page.locator(".constants").getByLabel("k", { exact: true })).toHaveValue("5");
  await expect(page.locator(".picture")).toHaveAttribute("data-view", "table");
  await playground.button("Settings").click();
  for (const [label, value] of Object.entries({ Engine: "dpll", Seed: "7", "Time limit": "2.5" })) {
    await expect(page.getByLabel(label)).toHaveValue(value);
  }
});

test("50 kB of source makes the round trip, and a cut-off link says so", async ({ page, playground }) => {
  const noise = (_, line) => `// é ${createHash("sha256").update(String(line)).digest("hex")}\n`;
  const text = SUBSETS + Array.from({ length: 750 }, noise).join("");
  await playground.solve({ "long.nps": text });
  const link = fragment(await share(playground));
  await playground.open(link);
  expect((await downloaded(page, () => playground.button("Download this file").click())).text).toBe(text);

  await playground.open(link.slice(0, 2000));
  await expect(page.getByRole("alert")).toContainText("cut off");
});

test("a link that would inflate to a gigabyte is refused", async ({ page, playground }) => {
  const block = deflateRawSync(Buffer.alloc(16 << 20), { finishFlush: constants.Z_FULL_FLUSH });
  const data = Buffer.concat(Array(64).fill(block)).toString("base64url");
  let [low, high] = [1, 0];
  for (const byte of Buffer.from(data)) high = (high + (low = (low + byte) % 65521)) % 65521;
  await playground.open(`v1=${data}.${(high * 65536 + low).toString(16).padStart(8, "0")}`);
  await expect(page.getByRole("alert")).toContainText("more than the limit");
});

test("an address that names nothing says so, over an example that works", async ({ page, playground }) => {
  for (const [address, message] of [["example=nothing", "no example called"], ["draft=0", "not in this browser"]]) {
    await playground.open(address);
    await expect(page.getByRole("alert")).toContainText(message);
    await playground.expectStatus("satisfiable");
  }
});

test("the snippet embeds a working playground without its furniture", async ({ context, page, playground }) => {
  await playground.open("example=queens");
  await share(playground);
  await playground.button("Embed…").click();
  const snippet = await page.getByLabel("HTML for a course page").inputValue();
  await page.goto(`${playground.url}reference-nps.html`);
  await page.setContent(snippet);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator(".picture [data-holds]")).toHaveCount(8);
  await expect(frame.getByRole("button", { name: "Examples" })).toHaveCount(0);
  await frame.getByRole("button", { name: "Lower n" }).click();
  await expect(frame.locator(".picture [data-holds]")).toHaveCount(7);

  const opening = frame.getByRole("button", { name: "Open in Groundwork" }).click();
  const [whole] = await Promise.all([context.waitForEvent("page"), opening]);
  await expect(whole.locator(".picture [data-holds]")).toHaveCount(7);
  await expect(whole.getByRole("button", { name: "Examples" })).toBeVisible();
});

test("markup in a symbol, a file name or a link stays text", async ({ page, playground }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const expectNoElement = () => expect(page.locator('img[src="x"]')).toHaveCount(0);
  const program = `DATABASE edge = {("${markup}", b)};\nSPECIFICATION Partition({"${markup}", b}, colour, 2).`;
  await playground.solve({ [`${markup}.nps`]: program });
  await playground.open(fragment(await share(playground)));
  await expect(playground.tab(`${markup}.nps`)).toBeVisible();
  await expectNoElement();

  const svg = (await exported(playground, "SVG")).text;
  const parsed = await page.evaluate((text) => {
    const root = new DOMParser().parseFromString(text, "image/svg+xml");
    return [root.querySelectorAll("img, parsererror").length, root.documentElement.textContent.includes("<img")];
  }, svg);
  expect(parsed).toEqual([0, true]);

  await playground.button("Table").click();
  await expect(page.locator(".picture")).toContainText(markup);
  await playground.type(`${markup} "${markup}`);
  await playground.run();
  await expect(playground.messages).toContainText(markup);
  await playground.button("Drafts").click();
  await expect(page.getByRole("dialog")).toContainText(markup);
  await expectNoElement();
  await playground.open(`example=${markup}`);
  await expectNoElement();
});
