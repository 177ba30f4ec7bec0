import { apiRoute } from "@/lib/api/api-route";
import { scrapeMetrics } from "@/lib/metrics/scrape";

export const GET = apiRoute("viewer", scrapeMetrics);
