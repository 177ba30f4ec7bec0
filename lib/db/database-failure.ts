import { isJsonObject } from "@/lib/json";

const STATEMENT_TIMEOUT = "57014";

/** Prisma's codes for connections, and Postgres's for connections, overload, shutdown and start-up. */
const AWAY_CODES = /^(P100[128]|P1017|P2024|P2028|P2037|08...|53...|57P0.)$/;
const AWAY_KINDS = /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|TooManyConnections)$/;
/** The driver's own errors carry no code. */
const AWAY_MESSAGES = /Connection terminated|timeout exceeded when trying to connect|Query read timeout|not queryable/;
/** ECONNREFUSED and the like, which concern the database only when Prisma reports them. */
const SOCKET_CODES = /^E[A-Z_]+$/;

/** Why a query failed, when the query itself was sound. */
export function databaseFailure(error: unknown): "timeout" | "away" | null {
  if (!isJsonObject(error)) return null;
  const { originalCode, kind, message, cause, meta } = error;
  const code = String(originalCode ?? error.code);
  if (code === STATEMENT_TIMEOUT) return "timeout";
  if (AWAY_CODES.test(code) || AWAY_KINDS.test(String(kind)) || AWAY_MESSAGES.test(String(message))) return "away";
  if ("clientVersion" in error && SOCKET_CODES.test(code)) return "away";
  return databaseFailure(isJsonObject(meta) ? meta.driverAdapterError : cause);
}
