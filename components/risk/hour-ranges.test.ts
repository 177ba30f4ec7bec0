import { expect, test } from "vitest";
import { hourRanges } from "./hour-ranges";

test("hours join into stretches, also through midnight", () => {
  expect(hourRanges([8])).toBe("08:00–09:00");
  expect(hourRanges([0, 9, 10, 23])).toBe("09:00–11:00, 23:00–01:00");
  expect(hourRanges(Array.from({ length: 24 }, (_, hour) => hour))).toBe("00:00–24:00");
});
