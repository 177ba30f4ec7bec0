import type { BrowserContext } from "@playwright/test";

/** Collects what no page may do: log an error, throw, break its content security policy or call another origin. */
export class PageWatch {
  private readonly seen: string[] = [];
  private readonly allowed: RegExp[] = [];

  /** For a test that provokes one, such as the browser's own line about a 404. */
  allow(pattern: RegExp): void {
    this.allowed.push(pattern);
  }

  problems(): string[] {
    return this.seen.filter((problem) => !this.allowed.some((pattern) => pattern.test(problem)));
  }

  async watch(context: BrowserContext): Promise<void> {
    context.on("console", (message) => {
      if (message.type() === "error") this.seen.push(`Console error: ${message.text()} (${message.location().url})`);
    });
    context.on("weberror", (thrown) => this.seen.push(`Uncaught: ${thrown.error().message}`));
    context.on("request", (request) => {
      // A test may lead the whole page to another of its servers; a page may load nothing from one.
      const url = new URL(request.url());
      const foreign = request.isNavigationRequest()
        ? !["127.0.0.1", "localhost"].includes(url.hostname)
        : url.origin !== new URL(request.frame().url()).origin;
      if (foreign && /^https?:$/.test(url.protocol)) this.seen.push(`Request to another origin: ${url}`);
    });
    // Chromium logs most violations itself, but not one that the page catches, such as a refused eval.
    await context.addInitScript(() =>
      document.addEventListener("securitypolicyviolation", ({ violatedDirective, blockedURI, sourceFile }) =>
        console.error(`CSP violation: ${violatedDirective} blocked ${blockedURI} in ${sourceFile}`),
      ),
    );
  }
}
