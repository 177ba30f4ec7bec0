import { apiRoute } from "@/lib/api/api-route";
import { jsonApi } from "@/lib/api/json-api";
import { otherMethods } from "@/lib/api/other-methods";
import { pageDocument } from "@/lib/query/page-document";
import { readPage } from "@/lib/query/read-page";
import { listNamed } from "@/lib/resources/registry";

export const GET = apiRoute<{ list: string }>("viewer", async ({ request, params, query }) => {
  return jsonApi(pageDocument(await readPage(listNamed(params.list), query), request));
});

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods("GET");
