"use client";
import { Cog, KeyRound, type LucideIcon, SquareTerminal, UserRound } from "lucide-react";
import type { ReactNode } from "react";
import { defangWithin } from "@/components/data-table/defang";
import { Explorer } from "@/components/data-table/explorer";
import type { CellOptions } from "@/components/data-table/explorer-context";
import { PersonLink, Unknown } from "@/components/data-table/field-value";
import { type QuickView, QuickViews } from "@/components/data-table/quick-views";
import { RawEvent } from "@/components/data-table/raw-event";
import { RowFields } from "@/components/data-table/row-fields";
import { PageHeader } from "@/components/ui/page-header";
import { is } from "@/lib/query/filter-params";
import type { ListDescription, Row } from "@/lib/query/wire";
import { OWN_SOURCE } from "@/lib/vocabulary";
import { humanize } from "@/lib/words";
import { AuditChange, ChangeSummary } from "./audit-change";

const VIEWS: QuickView[] = [
  { label: "All", conditions: [] },
  { label: "At the sources", conditions: [{ field: "source", operator: "not_eq", values: [OWN_SOURCE] }] },
  { label: "In Loginscope", conditions: [is("source", OWN_SOURCE)] },
];

const ACTOR_ICONS: Record<string, LucideIcon> = {
  api_key: KeyRound,
  token: KeyRound,
  cli: SquareTerminal,
  system: Cog,
};

function Actor({ row }: { row: Row }): ReactNode {
  const { actor, actor_type, actor_person, actor_person_id } = row.attributes;
  const kind = humanize(String(actor_type ?? "user"));
  const name = actor_person ?? actor ?? (actor_type && kind);
  if (!name) return <Unknown />;
  const Icon = ACTOR_ICONS[String(actor_type)] ?? UserRound;
  return (
    <>
      <Icon role="img" aria-label={kind} className="mr-1.5 inline align-[-2px] text-muted" />
      <PersonLink id={actor_person_id} name={String(name)} />
    </>
  );
}

function Target({ row }: { row: Row }): ReactNode {
  const { target, person, person_id } = row.attributes;
  if (!person) return target ? defangWithin(String(target)) : <Unknown />;
  const repeatsPerson = target === person || String(target).includes("@");
  return (
    <>
      <PersonLink id={person_id} name={String(person)} />{" "}
      {target && !repeatsPerson && <span className="text-muted">{defangWithin(String(target))}</span>}
    </>
  );
}

const CELLS: Record<string, CellOptions> = {
  occurred_at: { width: 142 },
  action: { width: 196 },
  actor: { width: 164, render: (row) => <Actor row={row} /> },
  target: { width: 166, render: (row) => <Target row={row} /> },
  new: { width: 200, render: (row) => <ChangeSummary row={row} /> },
  source: { width: 130 },
};

export function AuditPage({ list }: { list: ListDescription }): ReactNode {
  return (
    <>
      <PageHeader title="Audit">
        <QuickViews list={list} views={VIEWS} />
      </PageHeader>
      <Explorer
        list={list}
        cells={CELLS}
        sheetTitle={(row) => humanize(String(row.attributes.action))}
        sheetBody={(row) => (
          <>
            <AuditChange row={row} />
            <RowFields row={row} omit={["Change"]} />
            <RawEvent row={row} />
          </>
        )}
      />
    </>
  );
}
