import { expect, test } from "vitest";
import { recogniseSearch } from "./recognise-search";
import { loadCountries } from "./use-countries";

const search = { ip: "ip", email: "email", country: "country", text: "name" };
const findCountry = await loadCountries();

test.each([
  ["203.0.113.7", "ip eq 203.0.113.7"],
  [" 203.0.113.0/24 ", "ip eq 203.0.113.0/24"],
  ["203.0.113.7:8443", "ip eq 203.0.113.7"],
  ["203[.]0[.]113[.]7", "ip eq 203.0.113.7"],
  ["[2001:db8::1]:443", "ip eq 2001:db8::1"],
  ['"203.0.113.7", 2001:db8::/32;\n203.0.113.7', "ip eq 203.0.113.7|2001:db8::/32"],
  ["203.0.113.", "ip prefix 203.0.113."],
  ["12:30", "name match 12:30"],
  ["o'brien@example.com, <ann@example.com>", "email eq o'brien@example.com|ann@example.com"],
  ["@example.com", "name match @example.com"],
  ["the netherlands", "country eq Netherlands"],
  ["de", "country eq Germany"],
  ["USA", "country eq United States"],
  ["ben", "name match ben"],
  [",", "name match ,"],
])("%j most likely means %s", (text, expected) => {
  const [{ field, operator, values }] = recogniseSearch(text, search, findCountry);
  expect(`${field} ${operator} ${values.join("|")}`).toBe(expected);
});

test("a country that is also a name is offered as both", () => {
  expect(recogniseSearch("Jordan", search, findCountry).map(({ field }) => field)).toEqual(["country", "name"]);
});

test("a list without addresses searches its text for one", () => {
  expect(recogniseSearch("203.0.113.7", { text: "body" }, findCountry)).toEqual([
    { field: "body", operator: "match", values: ["203.0.113.7"] },
  ]);
});
