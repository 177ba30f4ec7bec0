import { Prisma, type Transaction } from "./client";

/**
 * Batches travel as one JSON parameter. That is several times faster than `createMany`, has no limit on the number of
 * parameters, and allows an upsert. Rows have the Prisma model's field names; tables and fields are named by code only.
 */

const columns = new Map<string, string>();

function columnOf(field: string): string {
  let column = columns.get(field);
  if (column === undefined) {
    column = field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    columns.set(field, column);
  }
  return column;
}

export const identifier = (name: string): Prisma.Sql => Prisma.raw(`"${columnOf(name)}"`);

/** The rows as a relation with the table's own column types. */
export function rowsOf(table: string, rows: readonly object[]): Prisma.Sql {
  return Prisma.sql`json_populate_recordset(NULL::${identifier(table)}, ${`[${rows.map(recordJson).join()}]`}::json)`;
}

/** Written field by field, which is several times quicker than renaming the keys in a copy. */
function recordJson(row: object): string {
  let json = "";
  for (const field in row) {
    const value = row[field as keyof typeof row];
    if (value !== null && value !== undefined) json += `${json && ","}"${columnOf(field)}":${JSON.stringify(value)}`;
  }
  return `{${json}}`;
}

/** Rows whose key is already there are left as they are. */
export async function insertRows(tx: Transaction, table: string, rows: readonly object[]): Promise<void> {
  if (rows.length === 0) return;
  await tx.$executeRaw`INSERT INTO ${identifier(table)} SELECT * FROM ${rowsOf(table, rows)} ON CONFLICT DO NOTHING`;
}

interface Upsert {
  key?: string[];
  /** When to replace the row `stored` by the row `excluded`. */
  when?: Prisma.Sql;
}

/** Every row has the same fields, and no two have the same key. */
export async function upsertRows(
  tx: Transaction,
  table: string,
  rows: readonly object[],
  { key = ["id"], when = Prisma.sql`true` }: Upsert = {},
): Promise<void> {
  if (!rows[0]) return;
  await tx.$executeRaw`
    INSERT INTO ${identifier(table)} AS stored SELECT * FROM ${rowsOf(table, rows)}
    ON CONFLICT (${Prisma.join(key.map(identifier))}) DO UPDATE SET ${assignments(rows[0], key)} WHERE ${when}`;
}

/** Sets the rows' other fields on the stored rows that have the same key. */
export async function updateRows(
  tx: Transaction,
  table: string,
  rows: readonly object[],
  key: string[] = ["id"],
): Promise<void> {
  if (!rows[0]) return;
  const matches = key.map((field) => Prisma.sql`stored.${identifier(field)} = excluded.${identifier(field)}`);
  await tx.$executeRaw`
    UPDATE ${identifier(table)} AS stored SET ${assignments(rows[0], key)}
    FROM ${rowsOf(table, rows)} AS excluded WHERE ${Prisma.join(matches, " AND ")}`;
}

function assignments(row: object, key: string[]): Prisma.Sql {
  const fields = Object.keys(row).filter((field) => !key.includes(field));
  return Prisma.join(fields.map((field) => Prisma.sql`${identifier(field)} = excluded.${identifier(field)}`));
}
