import { apiRoute } from "@/lib/http/api-route";
import { jsonApi } from "@/lib/http/json-api";
import { readRow } from "@/lib/query/read-row";
import { listNamed } from "@/lib/resources/registry";

export const GET = apiRoute<{ list: string; id: string }>("viewer", async ({ params, query }) => {
  return jsonApi({ data: await readRow(listNamed(params.list), params.id, query), meta: {} });
});
