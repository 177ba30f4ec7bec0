import { type Instance, until } from "./instance";
import { figure, milliseconds, whole } from "./report";

/**
 * Bulk-loads copies of every login, a few seconds apart, so that people, skew and scores stay as the pipeline made them.
 * The copies have no events in the log, which no measured read touches and which retention need not delete.
 */
export async function multiplyLogins({ loginscope, sql }: Instance, times: number): Promise<void> {
  await loginscope.stop();
  const { rows: columns } = await sql.query(
    "SELECT quote_ident(attname) AS name FROM pg_attribute WHERE attrelid = 'logins'::regclass AND attnum > 0 ORDER BY attnum",
  );
  const { rows: indexes } = await sql.query(
    "SELECT indexdef FROM pg_indexes WHERE tablename = 'logins' AND indexname <> 'logins_pkey'",
  );
  const {
    rows: [key],
  } = await sql.query(
    "SELECT pg_get_constraintdef(oid) AS definition FROM pg_constraint WHERE conname = 'logins_pkey'",
  );
  const changed: Record<string, string> = {
    id: "gen_random_uuid()",
    occurred_at: "occurred_at + copy * interval '3 s'",
  };
  await sql.query(`
    SET maintenance_work_mem = '1GB'; SET work_mem = '1GB';
    CREATE TABLE grown (LIKE logins);
    INSERT INTO grown SELECT ${columns.map(({ name }) => changed[name] ?? name)}
      FROM (SELECT * FROM logins ORDER BY occurred_at) login, LATERAL generate_series(0, ${times - 1} + 0 * risk_score) copy;
    DROP TABLE logins; ALTER TABLE grown RENAME TO logins;
    ALTER TABLE logins ADD CONSTRAINT logins_pkey ${key.definition};
    ${indexes.map(({ indexdef }) => indexdef).join("; ")};
    TRUNCATE counted_periods, login_counts; RESET work_mem`);
  await loginscope.start();
}

/** Waits for what the background does by itself within minutes of a load: roll-ups, statistics and the visibility map. */
export async function settle({ sql }: Instance): Promise<void> {
  const elapsed = await milliseconds(async () => {
    await sql.query("VACUUM ANALYZE");
    await until("every past month is rolled up", async () => {
      const { rows } = await sql.query(`
        SELECT FROM generate_series(
          (SELECT date_trunc('month', min(occurred_at), 'UTC') FROM logins), now() - interval '1 month', interval '1 month') month
        WHERE NOT EXISTS (SELECT FROM counted_periods WHERE grain = 'month' AND start = month)`);
      return rows.length === 0;
    });
  });
  await sql.query("VACUUM ANALYZE login_counts");
  figure("Vacuuming and rolling up", `${whole(elapsed / 1000)} s`);
}
