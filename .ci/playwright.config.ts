import config from "../playwright.config";

export default { ...config, testDir: ".", globalSetup: "../e2e/support/build.ts", outputDir: "../test-results" };
