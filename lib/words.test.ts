import { expect, test } from "vitest";
import { humanize } from "./words";

test.each([
  ["weak_password", "Weak password"],
  ["sso_password_used", "SSO password used"],
  ["mfa_not_registered", "MFA not registered"],
  ["google_workspace", "Google Workspace"],
  ["openai", "OpenAI"],
  ["macos", "macOS"],
  ["user_two_factor_method_remove", "User two-factor method remove"],
  ["login-history", "LoginHistory"],
  ["constructor", "Constructor"],
  ["BooqableApp-iOS", "BooqableApp-iOS"],
  ["10000000-0000-0002-0000-00000000000a", "10000000-0000-0002-0000-00000000000a"],
])("%s reads as %s", (word, words) => {
  expect(humanize(word)).toBe(words);
});
