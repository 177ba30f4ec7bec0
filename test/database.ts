import { db } from "@/lib/db/client";

/** Empties every table of this test file's database. */
export async function emptyDatabase(): Promise<void> {
  await db().$executeRaw`
    DO $$ BEGIN
      EXECUTE (
        SELECT 'TRUNCATE ' || string_agg(quote_ident(tablename), ', ') || ' RESTART IDENTITY'
        FROM pg_tables WHERE schemaname = current_schema() AND tablename <> '_prisma_migrations'
      );
    END $$`;
}
