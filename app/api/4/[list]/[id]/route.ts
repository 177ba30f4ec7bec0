import { apiRoute } from "@/lib/api/api-route";
import { jsonApi } from "@/lib/api/json-api";
import { readJsonBody } from "@/lib/api/json-body";
import { otherMethodsAt } from "@/lib/api/other-methods";
import { ApiError } from "@/lib/http/api-error";
import { readRow } from "@/lib/query/read-row";
import { findings } from "@/lib/resources/findings";
import { listNamed } from "@/lib/resources/registry";
import { readPatch } from "@/lib/triage/patch-document";
import { triageFindings } from "@/lib/triage/triage-findings";

type Params = { list: string; id: string };

export const GET = apiRoute<Params>("viewer", async ({ params, query }) => {
  return jsonApi({ data: await readRow(listNamed(params.list), params.id, query), meta: {} });
});

export const PATCH = apiRoute<Params>("analyst", async ({ request, actor, params }) => {
  if (listNamed(params.list) !== findings)
    throw new ApiError(405, "read_only", "Only findings can be changed.", { allow: "GET" });
  const { target, change } = readPatch(params.id, await readJsonBody(request));
  await triageFindings(actor, [target], change);
  return jsonApi({ data: await readRow(findings, params.id), meta: {} });
});

export const { POST, PUT, DELETE, OPTIONS } = otherMethodsAt<Params>(({ list }) =>
  list === findings.name ? ["GET", "PATCH"] : ["GET"],
);
