// Compares risk scores with the Freeman baseline on a simulation: npm run eval [-- --seed <number>]
import { InvalidArgumentError, program } from "commander";
import { evaluate } from "./evaluate";
import { caughtTable, levelsTable } from "./report";
import { DAYS, PEOPLE } from "./simulation/assumptions";
import { simulate } from "./simulation/simulate";

/** Points are tuned on seed 1. This one is only ever reported. */
const REPORTED_SEED = 2_026;

function readSeed(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("It must be a whole number of up to nine digits.");
  return Number(text);
}

const { seed } = program
  .name("npm run eval --")
  .option("--seed <number>", "tune on seed 1, never on the default", readSeed, REPORTED_SEED)
  .parse()
  .opts<{ seed: number }>();

const [baseline, ...ours] = evaluate(simulate(seed, PEOPLE));
const count = (scores: number[]): string => scores.length.toLocaleString("en");

console.log(`A simulation, not real logins: seed ${seed}, ${PEOPLE.toLocaleString("en")} people, ${DAYS} days.
Counted: ${count(baseline.scoresOf("genuine"))} genuine logins, and ${count(baseline.scoresOf("naive"))} takeovers by each attacker.

Takeovers caught

${caughtTable([baseline, ...ours])}

Logins that reach a level

${levelsTable(ours)}`);
