import { randomUUID } from "node:crypto";

/** In Amsterdam, the Netherlands, on AS1103. */
export const DUTCH_IP = "145.100.100.1";

export const CHROME_ON_MAC =
  "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36";

export function uniqueEmail(): string {
  return `user-${randomUUID().slice(0, 13)}@example.com`;
}
