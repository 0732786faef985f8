// Run through `cargo xtask browser`, `screenshot` and `bench page`, which build the site and find Chromium.
import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests/browser",
  outputDir: "target/browser",
  reporter: "list",
  forbidOnly: Boolean(process.env.CI),
  // Each page already keeps two cores busy: one draws, one solves.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    // Only the tests of offline use let the site install itself.
    serviceWorkers: "block",
    launchOptions: { executablePath: process.env.CHROMIUM, args: ["--disable-gpu", "--disable-quic"] },
  },
  projects: [
    { name: "tests", testMatch: "*.spec.ts" },
    { name: "screenshot", testMatch: "support/screenshot.ts" },
    { name: "measure", testMatch: "support/measure.ts" },
  ],
});
