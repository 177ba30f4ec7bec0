import { apiRoute } from "@/lib/api/api-route";
import { jsonApi } from "@/lib/api/json-api";
import { otherMethods } from "@/lib/api/other-methods";
import { findingTrend } from "@/lib/findings/finding-trend";

export const GET = apiRoute("viewer", async ({ query }) => jsonApi(await findingTrend(query)));

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods("GET");
