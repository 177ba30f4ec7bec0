import type { Transaction } from "@/lib/db/client";
import { insertRows } from "@/lib/db/write-rows";
import type { Enricher } from "@/lib/enrich/enricher";
import { echoRow, mergeEchoes } from "./echoes/merge-echoes";
import { loginRow, userAgentId } from "./login-row";
import type { TranslatedAs } from "./translated";

export async function writeLogins(tx: Transaction, logins: TranslatedAs<"login">[], enricher: Enricher): Promise<void> {
  if (logins.length === 0) return;
  const userAgents = new Set(logins.flatMap(({ record }) => record.userAgent ?? []));
  await insertRows(
    tx,
    "user_agents",
    [...userAgents].map((text) => ({ id: userAgentId(text), text })),
  );

  const rows = logins.map((login) => ({ row: loginRow(login, enricher), precedence: login.record.echoPrecedence }));
  await insertRows(
    tx,
    "logins",
    rows.flatMap(({ row, precedence }) => (precedence === undefined ? row : [])),
  );
  await insertRows(
    tx,
    "login_echoes",
    rows.flatMap(({ row, precedence }) => (precedence === undefined ? [] : echoRow(row, precedence))),
  );
  await mergeEchoes(
    tx,
    rows.flatMap(({ row }) => (row.success ? row : [])),
  );
}
