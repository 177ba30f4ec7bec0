import { apiRoute } from "@/lib/api/api-route";
import { jsonApi } from "@/lib/api/json-api";
import { otherMethods } from "@/lib/api/other-methods";
import { readSuggestions } from "@/lib/query/suggestions";
import { listNamed } from "@/lib/resources/registry";

export const GET = apiRoute<{ list: string }>("viewer", async ({ params, query }) => {
  return jsonApi(await readSuggestions(listNamed(params.list), query));
});

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods("GET");
