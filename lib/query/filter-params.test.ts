import fc from "fast-check";
import { expect, test } from "vitest";
import { readConditions, writeConditions } from "./filter-params";

const read = (query: string) => readConditions(new URLSearchParams(query));

test.each([
  ["filter[a]= x , y ,,", ["x", "y"]],
  ["filter[a]={{ x, y }}, z", [" x, y ", "z"]],
  ["filter[a]={{x},y}},{{z", ["x},y", "{{z"]],
  ['filter[a]=["x, y",1,true,null]', ["x, y", "1", "true", ""]],
  ['filter[a]=["x"],y', ['["x"]', "y"]],
  ["filter[a][]= x,y ", [" x,y "]],
  ["filter[a]=x&filter[a][eq]=y&filter[a][eq][]=z", ["x", "y", "z"]],
  ["filter[a]=,", [""]],
])("%s has the values %j", (query, values) => {
  expect(read(query).conditions).toMatchObject([{ field: "a", operator: "eq", values }]);
});

test.each([
  "filter",
  "filter[]",
  "filter[a",
  "filter[a][eq][x]",
  "filter[a][like]",
  "filter[a][__proto__]",
  "filter[a][!gt]",
])("%s is a problem, and the other filters are still read", (parameter) => {
  const { conditions, problems } = read(`${parameter}=1&filter[b][!eq]=2`);
  expect(problems).toMatchObject([{ status: 400, extra: { source: { parameter } } }]);
  expect(conditions).toMatchObject([{ field: "b", operator: "not_eq", values: ["2"] }]);
});

test("any text reads back as it was written", () => {
  const text = fc.string({ unit: fc.constantFrom(...'a ,{}[]"&=+%\n\u00a0é😀', "{{", "}}"), maxLength: 6 });
  fc.assert(
    fc.property(fc.array(text, { minLength: 1, maxLength: 3 }), (values) => {
      const written = writeConditions([{ field: "a", operator: "match", values }]);
      expect(read(written.toString()).conditions[0]?.values).toEqual(values);
    }),
    { seed: 4, numRuns: 3_000 },
  );
});

test("writing replaces the filters and keeps the other parameters", () => {
  const params = new URLSearchParams("filter[old]=1&sort=-ip");
  const written = writeConditions([{ field: "city", operator: "eq", values: ["Almere", "Delft"] }], params);
  expect(decodeURIComponent(written.toString())).toBe("filter[city][eq]=Almere,Delft&sort=-ip");
});
