import { isAPIError } from "better-auth/api";
import { recordAudit } from "@/lib/audit/record-audit";
import { db, type Transaction } from "@/lib/db/client";
import { CLIENT_ADDRESS_HEADER } from "@/lib/http/internal-headers";
import { UserError } from "@/lib/user-error";
import { auth } from "./better-auth";
import { userActor } from "./session";
import { countAttempt, forgiveAttempts } from "./throttle";

interface EmailAndPassword {
  /** Lower case. */
  email: string;
  password: string;
}

const REFUSALS = {
  invalid_credentials: "The email or password is wrong.",
  // Said only to someone who knows the password.
  account_disabled: "This account is disabled. Ask an admin to enable it.",
};

class Refusal extends UserError {
  constructor(readonly reason: keyof typeof REFUSALS) {
    super(REFUSALS[reason]);
  }
}

/** Gives the Set-Cookie lines that sign the browser in. */
export async function startSession({ email, password }: EmailAndPassword, headers: Headers): Promise<string[]> {
  const ip = headers.get(CLIENT_ADDRESS_HEADER);
  await countAttempt({ email, ip });
  try {
    return await db().$transaction(async (tx) => {
      // A password reset waits for this lock, and so cannot miss the session that the old password is opening.
      await tx.$executeRaw`SELECT FROM users WHERE email = ${email} FOR SHARE`;
      const { user, cookies } = await openSession(tx, { email, password }, headers);
      const actor = userActor(user, ip);
      if (!actor) throw new Refusal("account_disabled");
      await forgiveAttempts(tx, { email, ip });
      await recordAudit(tx, actor, { action: "user_signed_in", target: email, targetId: actor.id });
      return cookies;
    });
  } catch (error) {
    if (error instanceof Refusal) {
      const entry = { action: "user_sign_in_failed", target: email, details: { reason: error.reason } };
      await recordAudit(db(), { kind: "user", name: email, ip }, entry);
    }
    throw error;
  }
}

async function openSession(
  tx: Transaction,
  body: EmailAndPassword,
  headers: Headers,
): Promise<{ user: { id: string; email: string }; cookies: string[] }> {
  try {
    const answer = await auth(tx).api.signInEmail({ body, headers, returnHeaders: true });
    return { user: answer.response.user, cookies: answer.headers.getSetCookie() };
  } catch (error) {
    throw isAPIError(error) && error.statusCode < 500 ? new Refusal("invalid_credentials") : error;
  }
}
