import type { Login } from "@/lib/db/generated/client";
import { derivedId } from "@/lib/derived-id";
import type { Enricher } from "@/lib/enrich/enricher";
import { ipBlock } from "@/lib/risk/attempt";
import type { Place } from "@/lib/sources/records";
import { identityId, type TranslatedAs } from "./translated";

type Always = "id" | "identityId" | "source" | "occurredAt" | "success" | "ip" | "reportedFactors";
export type LoginRow = Pick<Login, Always> & Partial<Omit<Login, Always>>;

const UNSCORED = { riskScore: 0, riskLevel: "low", riskFactors: [], riskEvidence: [], riskLearning: false };

export function userAgentId(userAgent: string): string {
  return derivedId("user-agent", userAgent);
}

/** A login as it is stored, enriched with place, network and device. */
export function loginRow(
  { logId, source, eventId, format, record }: TranslatedAs<"login">,
  enricher: Enricher,
): LoginRow {
  const { kind: _kind, echoPrecedence: _echo, identity, place, userAgent, ...login } = record;
  const network = login.ip ? enricher.network(login.ip) : null;
  const device = userAgent ? enricher.device(userAgent) : null;
  return {
    ...login,
    ...placeOf(place, login.ip ? enricher.place(login.ip) : null),
    id: logId,
    identityId: identityId(source, identity),
    source,
    eventId,
    format,
    usernameLower: login.username?.toLowerCase(),
    asn: network?.asn,
    network: network?.name,
    ipBlock: ipBlock(login.ip),
    userAgentId: userAgent && userAgentId(userAgent),
    browser: login.browser ?? device?.browser,
    os: login.os ?? device?.os,
    deviceType: device?.deviceType,
    weakPasswordReasons: login.weakPasswordReasons ?? [],
    reportedFactors: login.reportedFactors ?? [],
    ...UNSCORED,
  };
}

/** The sender's place wins. The lookup fills its gaps only where the two agree, so a row never mixes two places. */
function placeOf(sent: Place | null, found: Place | null): Place | null {
  if (!sent || !found) return sent ?? found;
  const agree = sent.countryCode === found.countryCode && sent.city?.toLowerCase() === found.city?.toLowerCase();
  if (!agree) return sent;
  const point = sent.latitude === null ? found : sent;
  return { ...sent, region: sent.region ?? found.region, latitude: point.latitude, longitude: point.longitude };
}
