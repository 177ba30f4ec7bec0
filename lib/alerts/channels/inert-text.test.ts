import { expect, test } from "vitest";
import { inert } from "./inert-text";

test.each([
  ["https://evil.example/a", "hxxps[:]//evil[.]example/a"],
  ["kim@example.com", "kim[@]example[.]com"],
  ["evil。example ｅｖｉｌ．ｅｘａｍｐｌｅ evil.\u200bexample", "evil[。]example evil[.]example evil[.]example"],
  ["tel:112 \\\\host\\share", "tel[:]112 [\\\\]host\\share"],
  ["[here](//host)", "[here] (//host)"],
  ["a\r\nBcc: b\u2028c\u202ed", "a Bcc: b cd"],
  ["192.0.2.1 2001:db8::1", "192[.]0[.]2[.]1 2001:db8::1"],
  ["Brute force: Noor got in. Twice.", "Brute force: Noor got in. Twice."],
])("%j reads %j", (text, expected) => {
  expect(inert(text)).toBe(expected);
});
