import { Prisma } from "@/lib/db/client";
import { defineList, group } from "@/lib/query/list";
import { ACTOR_FIELDS, PERSON_FIELDS } from "./person-fields";
import { DETAILS, IP, rawEventId, SOURCE, sendersId, vendorWord } from "./shared-fields";

export const auditEvents = defineList({
  name: "audit_events",
  label: "Audit",
  noun: ["audit event", "audit events"],
  description: "Administrative and account changes at the sources, and our own under the source `loginscope`.",
  table: "audit_events",
  columns: ["occurred_at", "action", "actor", "target", "ip", "source"],
  facets: ["source", "action", "actor", "actor_type"],
  timeField: "occurred_at",
  stackField: "source",
  defaultSort: "-occurred_at",
  search: { ip: "ip", email: "actor", text: "target" },
  fields: {
    ...group("Action", {
      occurred_at: { type: "datetime", label: "Time", description: "When it was done.", required: true },
      action: { ...vendorWord("What was done."), required: true },
      description: { type: "string", description: "The sender's sentence about it.", unique: true },
      target: { type: "string", description: "What it was done to." },
      target_id: sendersId("Target ID", "The id of what it was done to."),
      ...PERSON_FIELDS,
    }),
    ...group("Actor", {
      actor: { type: "string", description: "Who did it: an email address, or the name of a key or token." },
      actor_type: vendorWord("The kind of actor."),
      ...ACTOR_FIELDS,
      ip: IP,
      user_agent: { type: "string", description: "The client's User-Agent header.", display: "code" },
    }),
    ...group("Change", {
      old: { type: "json", description: "The values before." },
      new: { type: "json", description: "The values after." },
    }),
    ...group("Source", { source: SOURCE, details: DETAILS, raw_event_id: rawEventId(Prisma.sql`r.log_id`) }),
  },
});
