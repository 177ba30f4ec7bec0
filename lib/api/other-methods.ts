import { ApiError } from "@/lib/http/api-error";
import { jsonApiError } from "./json-api";

const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"] as const;
type Method = (typeof METHODS)[number];
type Handler = (request: Request) => Response;

/**
 * Handlers for the methods that a route does not take. Next.js's own 405 has neither a body nor `Allow`.
 *
 *     export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods("GET");
 */
export function otherMethods<Taken extends Method>(
  ...taken: Taken[]
): Record<Exclude<Method, Taken> | "OPTIONS", Handler> {
  const allow = taken.join(", ");
  const refuse: Handler = ({ method }) =>
    jsonApiError(new ApiError(405, "method_not_allowed", `This address takes ${allow}, not ${method}.`, { allow }));
  const refusals = Object.fromEntries(METHODS.map((method) => [method, refuse])) as Record<Method, Handler>;
  // Left to Next.js, it would list the refused methods too.
  return { ...refusals, OPTIONS: () => new Response(null, { status: 204, headers: { Allow: allow } }) };
}
