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

/** The widths let the usual columns fit beside the facets on a screen of 1440 pixels. */
export const LOGIN_CELLS: Record<string, CellOptions> = {
  occurred_at: { width: 140 },
  success: { width: 92 },
  username: { width: 194, render: (row) => <Username row={row} /> },
  risk_score: { width: 100 },
  ip: { width: 126 },
  country: { width: 120 },
  app: { width: 140 },
  browser: { width: 84 },
  network: { width: 200 },
  user_agent: { width: 420 },
};
