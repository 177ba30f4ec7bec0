import { expect, test } from "vitest";
import { compareSides } from "./compare-sides";

const changes = (before, after) =>
  compareSides(before, after).flatMap(({ path, before, after, changed }) =>
    changed ? [[path.join("."), before, after]] : [],
  );

test("finds what changed, was added and was removed, at any depth", () => {
  const before = { mode: "WARN", rule: { urls: ["a"], on: true }, gone: 1 };
  const after = { mode: "WARN", rule: { urls: ["a", "b"], on: true }, constructor: false };
  expect(changes(before, after)).toEqual([
    ["rule.urls", ["a"], ["a", "b"]],
    ["gone", 1, null],
    ["constructor", null, false],
  ]);
  expect(compareSides(before, after)).toHaveLength(5);
});

test("an object that became a plain value is one change", () => {
  expect(changes({ rule: { on: true } }, { rule: "off" })).toEqual([["rule", { on: true }, "off"]]);
});

test("without either side there is nothing to compare", () => {
  expect(compareSides(null, null)).toEqual([]);
});
