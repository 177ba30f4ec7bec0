import type { ReactNode } from "react";
import type { CellOptions } from "@/components/data-table/explorer-context";
import { PersonLink } from "@/components/values/entity-links";
import { Unknown } from "@/components/values/unknown";
import type { Row } from "@/lib/query/wire";

function Username({ row }: { row: Row }): ReactNode {
  const { username, person, person_id } = row.attributes;
  const name = username ?? person;
  return name ? <PersonLink id={person_id} name={String(name)} /> : <Unknown />;
}

/** On a screen of 1440 pixels the usual columns fit beside the facets, and the first four beside the sheet too. */
export const LOGIN_CELLS: Record<string, CellOptions> = {
  occurred_at: { width: 140 },
  success: { width: 92 },
  username: { width: 238, render: (row) => <Username row={row} /> },
  risk_score: { width: 100 },
  ip: { width: 154 },
  country: { width: 130 },
  app: { width: 150 },
  browser: { width: 130 },
  network: { width: 200 },
  user_agent: { width: 420 },
};
