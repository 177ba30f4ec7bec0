import { apiRoute } from "@/lib/api/api-route";
import { otherMethods } from "@/lib/api/other-methods";
import { scrapeMetrics } from "@/lib/metrics/scrape";

export const GET = apiRoute("viewer", scrapeMetrics);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods("GET");
