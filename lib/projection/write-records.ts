import type { Transaction } from "@/lib/db/client";
import type { Enricher } from "@/lib/enrich/enricher";
import { writeIdentities } from "./people/write-identities";
import { ofKind, type Translated } from "./translated";
import { writeAuditEvents, writeControlEvents } from "./write-activity";
import { writeFindings } from "./write-findings";
import { writeInventory } from "./write-inventory";
import { writeLogins } from "./write-logins";
import { writeSeverities } from "./write-severities";

/** Each writer reads what the ones before it wrote. */
export async function writeRecords(tx: Transaction, records: Translated[], enricher: Enricher): Promise<void> {
  await writeIdentities(tx, records);
  await writeInventory(tx, records);
  await writeFindings(tx, ofKind(records, "finding"));
  await writeSeverities(tx, records);
  await writeControlEvents(tx, ofKind(records, "control"), enricher);
  await writeAuditEvents(tx, ofKind(records, "audit"));
  await writeLogins(tx, ofKind(records, "login"), enricher);
}
