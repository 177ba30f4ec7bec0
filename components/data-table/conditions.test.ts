import { expect, test } from "vitest";
import { filterIn, filterOut, toggleValue } from "./conditions";

const country = { name: "country", type: "string" };
const is = (...values) => ({ field: "country", operator: "eq", values });
const isNot = (...values) => ({ field: "country", operator: "not_eq", values });

test("filtering in narrows to the value and lifts its exclusion", () => {
  expect(filterIn([is("Peru", "Chile"), isNot("chile")], country, ["Chile"])).toEqual([is("Chile")]);
});

test("exclusions add up, and leave the allowed values", () => {
  expect(filterOut([is("Peru", "Chile"), isNot("")], country, ["Peru"])).toEqual([is("Chile"), isNot("", "Peru")]);
});

test("filtering out a boolean asks for its opposite", () => {
  expect(filterOut([], { name: "success", type: "boolean" }, ["true"])).toEqual([
    { field: "success", operator: "eq", values: ["false"] },
  ]);
});

test("a facet adds a value, and removes the filter with its last one", () => {
  expect(toggleValue([is("Peru")], country, "Chile")).toEqual([is("Peru", "Chile")]);
  expect(toggleValue([is("peru")], country, "Peru")).toEqual([]);
});
