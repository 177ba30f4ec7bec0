import fc from "fast-check";
import { expect, test } from "vitest";
import { indentJson } from "./indent-json";

test("lays out any JSON as JSON.stringify would", () => {
  const property = fc.property(fc.jsonValue({ maxDepth: 5 }), (value) => {
    expect(indentJson(JSON.stringify(value))).toBe(JSON.stringify(value, null, 2));
  });
  fc.assert(property, { seed: 1 });
});

test("keeps long numbers and repeated keys", () => {
  expect(indentJson('{"a":12345678901234567890,"a":1.0}')).toBe('{\n  "a": 12345678901234567890,\n  "a": 1.0\n}');
});

test("leaves other text alone", () => {
  expect(indentJson("a, {b")).toBe("a, {b");
});
