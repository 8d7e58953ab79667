import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/browsers.mjs";

export default defineConfig({
  testDir: "e2e",
  timeout: 120_000,
  expect: { timeout: 15_000 },
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    launchOptions,
    viewport: { width: 1280, height: 720 },
    actionTimeout: 15_000,
    screenshot: "only-on-failure",
    // Each new context would store the whole app again. The offline tests turn it on.
    serviceWorkers: "block",
  },
});
