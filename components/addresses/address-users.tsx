import Link from "next/link";
import type { ReactNode } from "react";
import { PersonLink } from "@/components/data-table/field-value";
import { addressHref, listHref } from "@/components/data-table/links";
import { countText } from "@/components/data-table/value-text";
import { LoginGroupTable } from "@/components/logins/login-groups";
import { ButtonLink } from "@/components/ui/button";
import { Panel } from "@/components/ui/panel";
import { addressUsers, controlledPeople, USERS_PER_PAGE } from "@/lib/addresses/address-summary";
import { is } from "@/lib/query/filter-params";

export async function AddressUsers({ ip, page }: { ip: string; page: number }): Promise<ReactNode> {
  const { groups, total } = await addressUsers(ip, page);
  const turn = (label: string, to: number): ReactNode => (
    <ButtonLink size="sm" prefetch={false} scroll={false} href={`${addressHref(ip)}?page=${to}`}>
      {label}
    </ButtonLink>
  );
  return (
    <Panel title="Who used it" empty={total === 0 && page === 1 && "Nobody has tried to log in from it."}>
      <LoginGroupTable
        heading="Account"
        groups={groups}
        name={([personId, username, person]) => (
          <>
            <PersonLink id={personId} name={person ?? username ?? "Unknown"} />{" "}
            {person !== username && <span className="ml-1 text-muted">{person ? username : "no known person"}</span>}
          </>
        )}
      />
      <div className="flex min-h-10 items-center gap-2 border-t pr-1.5 pl-3">
        <p className="mr-auto text-muted text-xs">
          {total > 0 ? countText(total, ["account", "accounts"]) : "No more accounts"}
          {total > 1 && ". Any with a success come first."}
        </p>
        {page > 1 && turn("Previous", total > 0 ? page - 1 : 1)}
        {page * USERS_PER_PAGE < total && turn("Next", page + 1)}
      </div>
    </Panel>
  );
}

export async function AddressControls({ ip }: { ip: string }): Promise<ReactNode> {
  const people = await controlledPeople(ip);
  if (people.length === 0) return null;
  const here = is("ip", ip);
  return (
    <Panel title="In control events" more={{ label: "See all", href: listHref("/control-events", [here]) }}>
      <ul>
        {people.map(({ value, label = "Unknown", count }) => (
          <li key={value} className="flex h-9 items-center justify-between gap-2 border-t px-3">
            <span className="truncate">
              <PersonLink id={value} name={label} />
            </span>
            <Link
              href={listHref("/control-events", [here, is("person_id", value)])}
              prefetch={false}
              className="link shrink-0"
            >
              {countText(count, ["event", "events"])}
            </Link>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
