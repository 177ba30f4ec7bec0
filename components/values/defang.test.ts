import { expect, test } from "vitest";
import { defang, defangWithin, refang } from "./defang";

test.each([
  ["https://login.example.com/a.html?b=c.d", "hxxps://login[.]example[.]com/a.html?b=c.d"],
  ["www.example.com/a.html", "www[.]example[.]com/a.html"],
])("%s is shown as %s, and can be pasted back", (url, defanged) => {
  expect(defang(url)).toBe(defanged);
  expect(refang(defanged)).toBe(url);
});

test("only the URLs in a text are defanged", () => {
  expect(defangWithin('{"to":"http://a.example","v":"1.2"}')).toBe('{"to":"hxxp://a[.]example","v":"1.2"}');
});
