import { hashPassword, verifyPassword } from "better-auth/crypto";
import { recordAudit } from "@/lib/audit/record-audit";
import { db, type Transaction } from "@/lib/db/client";
import { parseInput } from "@/lib/forms/parse-input";
import { UserError } from "@/lib/user-error";
import type { Actor } from "./actor";
import { passwordField } from "./fields";
import { clearThrottle, countAttempt, forgiveAttempts } from "./throttle";
import { changeUsers, findUser, PASSWORD_PROVIDER } from "./users";

/** The way back in: also enables the user and lifts the throttle. Ends all of their sessions. */
export async function resetPassword(input: { email: string; password: string }, actor: Actor): Promise<void> {
  const hash = await hashPassword(parseInput(passwordField, input.password));
  await changeUsers(async (tx) => {
    const user = await findUser(tx, input.email);
    await tx.user.update({ where: { id: user.id }, data: { disabled: false } });
    await tx.credential.updateMany({ where: passwordOf(user.id), data: { password: hash } });
    await tx.session.deleteMany({ where: { userId: user.id } });
    await clearThrottle(tx);
    const subject = { target: user.email, targetId: user.id };
    await recordAudit(tx, actor, { action: "user_password_reset", ...subject });
    if (user.disabled) await recordAudit(tx, actor, { action: "user_enabled", ...subject });
  });
}

/** Ends every session but `keptSessionId`. Throttled like a sign-in, or a stolen cookie could guess the password. */
export async function changePassword(
  input: { current: string; password: string; keptSessionId: string },
  actor: Actor,
): Promise<void> {
  const hash = await hashPassword(parseInput(passwordField, input.password));
  const attempt = { email: actor.name, ip: actor.ip };
  await countAttempt(attempt);
  await db().$transaction(async (tx) => {
    await tx.$executeRaw`SELECT FROM users WHERE id = ${actor.id} FOR UPDATE`;
    if (!(await isPassword(tx, actor.id, input.current))) throw new UserError("The current password is wrong.");
    await tx.credential.updateMany({ where: passwordOf(actor.id), data: { password: hash } });
    await tx.session.deleteMany({ where: { userId: actor.id, id: { not: input.keptSessionId } } });
    await forgiveAttempts(tx, attempt);
    await recordAudit(tx, actor, { action: "user_password_changed", target: actor.name, targetId: actor.id });
  });
}

async function isPassword(tx: Transaction, userId: string, password: string): Promise<boolean> {
  const credential = await tx.credential.findFirst({ where: passwordOf(userId) });
  return credential?.password ? verifyPassword({ hash: credential.password, password }) : false;
}

function passwordOf(userId: string): { userId: string; providerId: string } {
  return { userId, providerId: PASSWORD_PROVIDER };
}
