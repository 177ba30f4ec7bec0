import type { Actor } from "@/lib/auth/actor";
import { db } from "@/lib/db/client";
import { purgeSource } from "@/lib/projection/purge-source";

export async function removeDemo(actor: Actor): Promise<void> {
  for (const { slug } of await db().source.findMany({ where: { demo: true } })) await purgeSource(slug, actor);
}
