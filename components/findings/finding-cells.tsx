import type { ReactNode } from "react";
import type { CellOptions } from "@/components/data-table/explorer-context";
import { AddressLink, PersonLink, Unknown } from "@/components/data-table/field-value";
import { isJsonObject } from "@/lib/json";
import type { Row } from "@/lib/query/wire";
import { humanize } from "@/lib/words";
import { FindingStatus } from "./finding-status";

/** The person's name, or else the email in the event, or else the address that a spray came from. */
export function PersonOrEmail({ row }: { row: Row }): ReactNode {
  const { person, person_id, email, details } = row.attributes;
  const name = person ?? email;
  if (!name && isJsonObject(details) && typeof details.address === "string")
    return <AddressLink ip={details.address} />;
  return name ? <PersonLink id={person_id} name={String(name)} /> : <Unknown />;
}

function Status({ row }: { row: Row }): ReactNode {
  const { state, status } = row.attributes;
  // "New" would suggest work where the sender has left none.
  if (state === "open" || status === "closed") return <FindingStatus row={row} />;
  return <span className="text-muted">{humanize(String(state))} by sender</span>;
}

export const FINDING_CELLS: Record<string, CellOptions> = {
  severity: { width: 84 },
  type: { width: 186, render: (row) => <span className="font-medium">{humanize(String(row.attributes.type))}</span> },
  person_id: { width: 150, render: (row) => <PersonOrEmail row={row} /> },
  app: { width: 130 },
  status: { width: 136, render: (row) => <Status row={row} /> },
  assignee: { width: 130 },
  first_seen_at: { width: 142 },
};
