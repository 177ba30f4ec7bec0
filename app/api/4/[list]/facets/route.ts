import { apiRoute } from "@/lib/api/api-route";
import { jsonApi } from "@/lib/api/json-api";
import { otherMethods } from "@/lib/api/other-methods";
import { readFacets } from "@/lib/query/facets";
import { listNamed } from "@/lib/resources/registry";

export const GET = apiRoute<{ list: string }>("viewer", async ({ params, query }) => {
  return jsonApi(await readFacets(listNamed(params.list), query));
});

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods("GET");
