import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { tempDir } from "@/test/temp-dir";
import { contentHash } from "./content-hash.js";

test("a build is out of date when a source's name or content changes, and not for a test or a touch", () => {
  const root = tempDir();
  const hash = () => contentHash(root, ["lib", "absent"]);
  mkdirSync(`${root}/lib/deep`, { recursive: true });
  writeFileSync(`${root}/lib/deep/a.ts`, "one");
  const original = hash();

  writeFileSync(`${root}/lib/deep/a.ts`, "one");
  writeFileSync(`${root}/lib/deep/a.test.ts`, "a test");
  expect(hash()).toBe(original);

  writeFileSync(`${root}/lib/deep/a.ts`, "two");
  const edited = hash();
  renameSync(`${root}/lib/deep/a.ts`, `${root}/lib/deep/b.ts`);
  expect(new Set([original, edited, hash()]).size).toBe(3);
});
