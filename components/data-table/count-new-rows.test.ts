import { expect, test } from "vitest";
import { countNewRows } from "./count-new-rows";

test.each([
  ["arrivals at the top", "abc", "xya", true, 2],
  ["a late arrival in between", "abc", "axb", true, 1],
  ["more arrivals than a page holds", "abc", "xyz", true, 3],
  ["not a row that moved up from the next page", "abc", "bcd", true, 0],
  ["an arrival at the end of the only page", "ab", "abx", false, 1],
])("counts %s", (_case, shown, fresh, hasNextPage, count) => {
  expect(countNewRows([...shown], [...fresh], hasNextPage)).toBe(count);
});
