import { apiRoute } from "@/lib/api/api-route";
import { jsonApi } from "@/lib/api/json-api";
import { otherMethods } from "@/lib/api/other-methods";
import { readHistogram } from "@/lib/query/histogram";
import { listNamed } from "@/lib/resources/registry";

export const GET = apiRoute<{ list: string }>("viewer", async ({ params, query }) => {
  return jsonApi(await readHistogram(listNamed(params.list), query));
});

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods("GET");
