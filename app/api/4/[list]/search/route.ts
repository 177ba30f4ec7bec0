import { apiRoute } from "@/lib/http/api-route";
import { jsonApi } from "@/lib/http/json-api";
import { readJsonBody } from "@/lib/http/json-body";
import { pageDocument } from "@/lib/query/page-document";
import { searchPage } from "@/lib/query/search";
import { listNamed } from "@/lib/resources/registry";

export const POST = apiRoute<{ list: string }>("viewer", async ({ request, params, query }) => {
  const page = await searchPage(listNamed(params.list), await readJsonBody(request), query);
  return jsonApi(pageDocument(page, request));
});
