import { apiRoute } from "@/lib/api/api-route";
import { jsonApi } from "@/lib/api/json-api";
import { otherMethods } from "@/lib/api/other-methods";
import { readRow } from "@/lib/query/read-row";
import { findings } from "@/lib/resources/findings";
import { findingHistory } from "@/lib/triage/finding-history";

export const GET = apiRoute<{ id: string }>("viewer", async ({ params }) => {
  const { id } = await readRow(findings, params.id);
  return jsonApi({ history: await findingHistory(id) });
});

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods("GET");
