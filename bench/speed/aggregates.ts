import type { Facets, Histogram } from "@/lib/query/wire";
import { get, type Instance } from "./instance";
import { figure, heading, milliseconds, percentile, timings, whole } from "./report";

const CASES = [
  { name: "unfiltered", filter: "", where: "true" },
  { name: "one country", filter: "filter[country]=NL", where: "country_code = 'NL'" },
  { name: "failures", filter: "filter[success]=false", where: "NOT success" },
];

export async function aggregates(instance: Instance): Promise<void> {
  heading("The whole year, median over HTTP (and plain GROUP BY on the rows)");
  const { sql } = instance;
  const compare = async (name: string, target: string, plain: () => Promise<void>): Promise<void> => {
    const ours = percentile(await timings(5, () => get(instance, target)), 0.5);
    const theirs = await milliseconds(plain);
    figure(name, `${whole(ours)} ms (${whole(theirs)} ms)`, ours < 300 && theirs / ours >= 10);
  };

  for (const { name, filter, where } of CASES) {
    const histogram = `/api/4/logins/histogram?time_zone=Europe/Amsterdam&${filter}`;
    const { total }: Histogram = JSON.parse(await get(instance, histogram));
    await compare(`Histogram, ${name}`, histogram, async () => {
      const { rows } = await sql.query(
        `SELECT count(*)::int FROM logins WHERE ${where} GROUP BY date_trunc('week', occurred_at), success`,
      );
      agree(
        histogram,
        total,
        rows.reduce((sum, { count }) => sum + count, 0),
      );
    });

    const facets = `/api/4/logins/facets?${filter}`;
    const answer: Facets = JSON.parse(await get(instance, facets));
    await compare(`Facets, ${name}`, facets, async () => {
      for (const { field, values } of answer.facets) {
        const others = filter.includes(`[${field}]`) ? "true" : where;
        const { rows } = await sql.query(
          `SELECT count(*)::int FROM logins WHERE ${others} GROUP BY ${field} ORDER BY 1 DESC LIMIT 20`,
        );
        agree(`${facets} ${field}`, values.map(({ count }) => count).join(), rows.map(({ count }) => count).join());
      }
    });
  }
}

function agree(what: string, ours: number | string, plain: number | string): void {
  if (ours !== plain) throw new Error(`${what} gave ${ours}, and the rows give ${plain}`);
}
