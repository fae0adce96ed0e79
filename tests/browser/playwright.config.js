import { defineConfig } from "@playwright/test";
import { CHROMIUM_FLAGS, findBrowser } from "../../scripts/browsers.js";

export default defineConfig({
  outputDir: "../../target/browser-tests",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  reporter: "list",
  // Generous, since nothing here is a test of speed.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 30_000,
    launchOptions: { executablePath: findBrowser("chromium"), args: CHROMIUM_FLAGS },
  },
});
