import { HIGH_RISK, MEDIUM_RISK } from "@/lib/risk/risk-level";
import type { Scorer } from "./evaluate";
import { shareCaught } from "./share-caught";
import { ATTACKERS } from "./simulation/attackers";

const FLAGGED = [0.01, 0.05];
const LEVELS = { medium: MEDIUM_RISK, high: HIGH_RISK };

const percent = (share: number, digits = 1): string => `${(100 * share).toFixed(digits)}%`;

/** Takeovers caught at each share of genuine logins flagged. */
export function caughtTable(scorers: Scorer[]): string {
  return table(
    ["Attacker", "Genuine flagged", ...scorers.map(({ name }) => name)],
    ATTACKERS.flatMap((attacker) =>
      FLAGGED.map((flagged) => [
        attacker,
        percent(flagged, 0),
        ...scorers.map(({ scoresOf }) => percent(shareCaught(scoresOf("genuine"), scoresOf(attacker), flagged))),
      ]),
    ),
  );
}

/** What an analyst would see at the product's own levels. */
export function levelsTable(scorers: Scorer[]): string {
  const columns = scorers.flatMap((scorer) =>
    Object.entries(LEVELS).map(([level, from]) => ({ ...scorer, level, from })),
  );
  return table(
    ["Login", ...columns.map(({ name, level }) => `${name}: ${level}+`)],
    (["genuine", ...ATTACKERS] as const).map((who) => [
      who,
      ...columns.map(({ scoresOf, from }) => {
        const scores = scoresOf(who);
        return percent(scores.filter((score) => score >= from).length / scores.length, who === "genuine" ? 2 : 1);
      }),
    ]),
  );
}

function table(head: string[], rows: string[][]): string {
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => row[column]?.length ?? 0)));
  return [head, widths.map((width) => "-".repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`)
    .join("\n");
}
