import { apiRoute } from "@/lib/api/api-route";
import { otherMethods } from "@/lib/api/other-methods";
import { exportList } from "@/lib/export/export-list";
import { listNamed } from "@/lib/resources/registry";

export const GET = apiRoute<{ list: string }>("viewer", ({ actor, params, query }) => {
  return exportList(listNamed(params.list), query, actor);
});

/** Next.js would answer HEAD by starting an export that nobody reads. */
export function HEAD(): Response {
  return new Response(null, { status: 405, headers: { Allow: "GET" } });
}

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods("GET");
