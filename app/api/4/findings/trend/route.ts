import { findingTrend } from "@/lib/findings/finding-trend";
import { apiRoute } from "@/lib/http/api-route";
import { jsonApi } from "@/lib/http/json-api";

export const GET = apiRoute("viewer", async ({ query }) => jsonApi(await findingTrend(query)));
