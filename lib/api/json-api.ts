import type { ApiError } from "@/lib/http/api-error";
import type { ApiErrors } from "@/lib/query/wire";
import { humanize } from "@/lib/words";

export const JSON_API_TYPE = "application/vnd.api+json";

export function jsonApi(document: object, status = 200): Response {
  return Response.json(document, { status, headers: { "Content-Type": JSON_API_TYPE, "Cache-Control": "no-store" } });
}

export function jsonApiError({ status, code, message, extra }: ApiError): Response {
  const error = { status: String(status), code, title: humanize(code), detail: message, source: extra.source };
  const response = jsonApi({ errors: [error] } satisfies ApiErrors, status);
  if (status === 401) response.headers.set("WWW-Authenticate", "Bearer");
  if (extra.retryAfterSeconds) response.headers.set("Retry-After", String(extra.retryAfterSeconds));
  return response;
}
