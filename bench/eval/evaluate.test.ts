import { expect, test } from "vitest";
import { evaluate } from "./evaluate";
import { caughtTable } from "./report";
import { simulate } from "./simulation/simulate";

const simulation = simulate(1, 20);
const scorers = evaluate(simulation);
const genuineScores = (all) => all.map(({ scoresOf }) => scoresOf("genuine"));

test("a seed always gives the same figures", () => {
  expect(caughtTable(evaluate(simulate(1, 20)))).toBe(caughtTable(scorers));
});

test("no scorer learns from a takeover", () => {
  const logins = simulation.logins.filter(({ attacker }) => !attacker);
  expect(logins.length).toBeLessThan(simulation.logins.length);
  expect(genuineScores(evaluate({ ...simulation, logins }))).toEqual(genuineScores(scorers));
});

test("other events reach only the scorer that is said to see them", () => {
  const [baseline, alone, withEvents] = genuineScores(scorers);
  expect(genuineScores(evaluate({ ...simulation, otherEvents: new Map() }))).toEqual([baseline, alone, alone]);
  expect(withEvents).not.toEqual(alone);
});
