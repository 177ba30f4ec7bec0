"use client";
import { Check, X } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { Badge, SEVERITY_TONES } from "@/components/ui/badge";
import { Time } from "@/components/ui/time";
import type { Json } from "@/lib/json";
import type { FieldDescription, Row } from "@/lib/query/wire";
import { isOneOf, SEVERITIES } from "@/lib/vocabulary";
import { humanize } from "@/lib/words";
import { defangWithin } from "./defang";
import { addressHref, personHref } from "./links";
import { filterValues, isUnknown, valueText } from "./value-text";

const QUIET_LINK = "underline-offset-2 hover:text-accent hover:underline";

export function attributeOf(row: Row, name: string): Json {
  return name === "id" ? row.id : (row.attributes[name] ?? null);
}

/** One attribute of a row, as its type and `display` say. It never becomes markup or an outside link. */
export function FieldValue({
  field,
  row,
  inTable,
}: {
  field: FieldDescription;
  row: Row;
  inTable?: boolean;
}): ReactNode {
  const value = attributeOf(row, field.name);
  if (isUnknown(value)) return <Unknown />;
  if (field.type === "json") return <span className="font-mono text-xs">{defangWithin(JSON.stringify(value))}</span>;
  if (field.type === "datetime") return <Time value={String(value)} hideZone={inTable} />;
  if (field.type === "ip") return <AddressLink ip={String(value)} />;

  const name = field.nameField && row.attributes[field.nameField];
  const text =
    typeof name === "string"
      ? name
      : filterValues(value)
          .map((one) => valueText(field, one, "UTC"))
          .join(", ");
  switch (field.display) {
    case "person":
      return <PersonLink id={field.type === "uuid" ? value : row.attributes.person_id} name={text} />;
    case "outcome":
      return <Outcome success={value === true} />;
    case "severity":
      return <SeverityBadge level={value} />;
    case "risk":
      return <RiskScore score={value} level={row.attributes.risk_level} />;
    case "url":
    case "code":
      return <span className="font-mono text-xs">{text}</span>;
    default:
      return field.type === "uuid" && !name ? <span className="font-mono text-xs">{text}</span> : text;
  }
}

export function Unknown(): ReactNode {
  return (
    <span role="img" aria-label="Unknown" className="text-muted">
      –
    </span>
  );
}

export function AddressLink({ ip }: { ip: string }): ReactNode {
  return (
    <Link href={addressHref(ip)} prefetch={false} className={`${QUIET_LINK} font-mono text-xs`}>
      {ip}
    </Link>
  );
}

/** Plain text when the name belongs to no known person. */
export function PersonLink({ id, name }: { id: Json | undefined; name: string }): ReactNode {
  if (typeof id !== "string") return name;
  return (
    <Link href={personHref(id)} prefetch={false} className={QUIET_LINK}>
      {name}
    </Link>
  );
}

export function Outcome({ success }: { success: boolean }): ReactNode {
  return success ? (
    <span className="text-muted">
      <Check className="mr-1.5 inline align-[-2px]" />
      Success
    </span>
  ) : (
    <span className="font-medium">
      <X className="mr-1.5 inline rounded-full bg-series-2 p-0.5 align-[-2px] text-surface" strokeWidth={4} />
      Failed
    </span>
  );
}

export function SeverityBadge({ level }: { level: Json }): ReactNode {
  return <Badge tone={isOneOf(SEVERITIES, level) ? SEVERITY_TONES[level] : "neutral"}>{humanize(String(level))}</Badge>;
}

/** A low score stays quiet, so that the others stand out. */
export function RiskScore({ score, level }: { score: Json; level: Json | undefined }): ReactNode {
  if (!isOneOf(SEVERITIES, level) || level === "low")
    return <span className="text-muted tabular-nums">{String(score)}</span>;
  return (
    <Badge tone={SEVERITY_TONES[level]} className="tabular-nums">
      {String(score)} {humanize(level)}
    </Badge>
  );
}
