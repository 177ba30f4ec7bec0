import { db } from "@/lib/db/client";

/** The emails of the users who can work on a finding. */
export async function assignees(): Promise<string[]> {
  const users = await db().user.findMany({
    where: { disabled: false, role: { in: ["analyst", "admin"] } },
    select: { email: true },
    orderBy: { email: "asc" },
  });
  return users.map(({ email }) => email);
}
