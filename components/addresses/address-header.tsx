import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { CopyButton } from "@/components/ui/copy-button";
import { PageHeader } from "@/components/ui/page-header";
import { Panel } from "@/components/ui/panel";
import { Time } from "@/components/ui/time";
import type { AddressSummary } from "@/lib/addresses/address-summary";
import { humanize } from "@/lib/words";

export function AddressHeader({ ip, summary }: { ip: string; summary: AddressSummary }): ReactNode {
  const type = summary.latest.network_type ?? (summary.isPrivate && "private");
  return (
    <PageHeader title={<span className="font-mono">{ip}</span>}>
      <span className="-ml-2 flex items-center gap-2">
        <CopyButton text={ip} label="Copy the address" />
        {type && <Badge>{humanize(String(type))}</Badge>}
      </span>
    </PageHeader>
  );
}

export function AddressOwner({ summary: { latest, isPrivate } }: { summary: AddressSummary }): ReactNode {
  const { network, asn, city, region, country, occurred_at } = latest;
  const unknown = isPrivate ? "None: a private address" : "Unknown";
  const facts = {
    Owner: [network, asn && `AS${asn}`].filter(Boolean).join(" · ") || unknown,
    Place: [...new Set([city, region, country])].filter(Boolean).join(", ") || unknown,
    "As of": <Time value={String(occurred_at)} />,
  };
  return (
    <Panel title="Owner and place" empty={!occurred_at && "They are looked up when the first login from it arrives."}>
      <dl className="grid gap-1.5 border-t px-3 py-2.5">
        {Object.entries(facts).map(([label, value]) => (
          <div key={label} className="grid grid-cols-[4rem_minmax(0,1fr)] gap-2">
            <dt className="text-muted">{label}</dt>
            <dd className="wrap-anywhere">{value}</dd>
          </div>
        ))}
      </dl>
    </Panel>
  );
}
