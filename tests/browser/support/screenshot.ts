// The picture that `cargo xtask screenshot` takes.
import { test } from "./playground";

const { fragment, size, dark, out } = JSON.parse(process.env.GROUNDWORK_SHOT);
const [width, height] = size.split("x").map(Number);

test.use({ viewport: { width, height }, colorScheme: dark ? "dark" : "light" });

test(`writes ${out}`, async ({ page, playground }) => {
  await playground.open(fragment);
  await page.waitForLoadState("networkidle");
  await page.screenshot({ path: out, animations: "disabled" });
});
