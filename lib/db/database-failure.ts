import { isJsonObject } from "@/lib/json";

const STATEMENT_TIMEOUT = "57014";

/** Prisma's codes for connections, Postgres's for shutdown, start-up and overload, and the socket's own. */
const AWAY_CODES =
  /^(P100[128]|P1017|P2024|P2028|P2037|08...|53...|57P0.|E(CONN\w+|PIPE|TIMEDOUT|HOSTUNREACH|NOTFOUND))$/;
const AWAY_KINDS = /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|TooManyConnections)$/;
/** The driver's own errors carry no code. */
const AWAY_MESSAGES =
  /Connection terminated|timeout exceeded when trying to connect|Query read timeout|is not queryable/;

/** Why a query failed, when the query itself was sound. */
export function databaseFailure(error: unknown): "timeout" | "away" | null {
  if (!isJsonObject(error)) return null;
  const { code, originalCode, kind, message, cause, meta } = error;
  if ((originalCode ?? code) === STATEMENT_TIMEOUT) return "timeout";
  const away =
    AWAY_CODES.test(String(originalCode ?? code)) ||
    AWAY_KINDS.test(String(kind)) ||
    AWAY_MESSAGES.test(String(message));
  if (away) return "away";
  return databaseFailure(isJsonObject(meta) ? meta.driverAdapterError : cause);
}
