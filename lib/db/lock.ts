import type { Transaction } from "./client";

/** Waits for a lock that every instance shares, and holds it until the transaction ends. */
export async function lock(tx: Transaction, name: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`loginscope:${name}`}, 0))`;
}
