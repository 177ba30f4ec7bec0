import { z } from "zod";
import { UserError } from "@/lib/user-error";

/** Every setting, read from the environment. The command line fills in the first three before anything else runs. */
const settings = z.object({
  DATABASE_URL: z.string(),
  LOGINSCOPE_DATA_DIR: z.string(),
  LOGINSCOPE_SECRET_KEY: z.string().min(32),
  LOGINSCOPE_PUBLIC_URL: z.url({ protocol: /^https?$/ }).optional(),
  LOGINSCOPE_TRUSTED_PROXIES: z.string().default(""),
  LOGINSCOPE_ALLOW_HOSTS: z.string().default(""),
  LOGINSCOPE_GEO_DB: z.string().optional(),
});

export type Config = z.infer<typeof settings>;

export function config(): Config {
  const parsed = settings.safeParse(process.env);
  if (parsed.success) return parsed.data;
  throw new UserError(parsed.error.issues.map((issue) => `${issue.path.join(".")}: ${issue.message}`).join("; "));
}

/** Where people and senders reach this server, without a trailing slash. */
export function publicUrl(): string {
  return new URL(config().LOGINSCOPE_PUBLIC_URL ?? "http://127.0.0.1:3000").origin;
}
