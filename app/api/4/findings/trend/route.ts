import { apiRoute } from "@/lib/api/api-route";
import { jsonApi } from "@/lib/api/json-api";
import { findingTrend } from "@/lib/findings/finding-trend";

export const GET = apiRoute("viewer", async ({ query }) => jsonApi(await findingTrend(query)));
