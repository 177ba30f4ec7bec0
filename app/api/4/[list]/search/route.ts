import { apiRoute } from "@/lib/api/api-route";
import { jsonApi } from "@/lib/api/json-api";
import { readJsonBody } from "@/lib/api/json-body";
import { otherMethods } from "@/lib/api/other-methods";
import { pageDocument } from "@/lib/query/page-document";
import { searchPage } from "@/lib/query/search";
import { listNamed } from "@/lib/resources/registry";

export const POST = apiRoute<{ list: string }>("viewer", async ({ request, params, query }) => {
  const page = await searchPage(listNamed(params.list), await readJsonBody(request), query);
  return jsonApi(pageDocument(page, request));
});

export const { GET, PUT, PATCH, DELETE, OPTIONS } = otherMethods("POST");
