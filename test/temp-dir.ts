import { mkdtempSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

/** A directory of mode 0700 that is removed when the running test ends. */
export function tempDir(parent: string = os.tmpdir()): string {
  const dir = mkdtempSync(path.join(parent, "loginscope-test-"));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}
