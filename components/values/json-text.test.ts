import { expect, test } from "vitest";
import { jsonText, jsonTime } from "./json-text";

test.each([
  ["type", "WEAK_PASSWORD", "Weak password"],
  ["mfa_methods", ["APP_TOTP", "SMS"], "App TOTP, SMS"],
  ["username", "j_smith", "j_smith"],
  ["link", "https://phish.example/a", "hxxps://phish[.]example/a"],
  ["enabled", false, "No"],
])("%s: %j reads as %s", (name, value, text) => {
  expect(jsonText(name, value)).toBe(text);
});

test("each vendor's epoch is a time, and a number out of range is not", () => {
  expect(jsonTime("creation_timestamp", 1_700_000_000)).toEqual(jsonTime("insert_instant", 1_700_000_000_000));
  expect(jsonTime("creation_timestamp", 1_700_000_000)).toEqual(new Date("2023-11-14T22:13:20Z"));
  expect(jsonTime("creation_timestamp", 1e300)).toBeNull();
});
