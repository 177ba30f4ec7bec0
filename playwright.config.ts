import { defineConfig } from "@playwright/test";
import { findChromium } from "./bin/setup/chromium.js";

// Each worker loads this file again, and inherits the answer.
process.env.CHROMIUM ||= await findChromium();

export default defineConfig({
  testDir: "e2e",
  globalSetup: "./e2e/support/build.ts",
  // Each worker runs a browser, a server, its worker and a Postgres.
  workers: "50%",
  forbidOnly: true,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    viewport: { width: 1440, height: 900 },
    locale: "en-US",
    timezoneId: "UTC",
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: process.env.CHROMIUM,
      args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
    },
  },
});
