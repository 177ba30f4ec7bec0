/** SQLSTATE classes: a bad value, a broken constraint, a value beyond a limit. */
const DATA_CLASSES = ["22", "23", "54"];

interface AdapterError {
  cause?: { originalCode?: string; originalMessage?: string };
}

/** Says what Postgres disliked about the data. Null for any other failure, where the same data may succeed later. */
export function dataErrorCause(error: unknown): string | null {
  if (!(error instanceof Error)) return null;
  // Prisma wraps the adapter's error in some calls and lets it through in others.
  const wrapped = (error as { meta?: { driverAdapterError?: AdapterError } }).meta?.driverAdapterError;
  const { originalCode = "", originalMessage = "" } = (wrapped ?? (error as AdapterError)).cause ?? {};
  return DATA_CLASSES.includes(originalCode.slice(0, 2)) ? originalMessage : null;
}
