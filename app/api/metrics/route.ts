import { apiRoute } from "@/lib/http/api-route";
import { scrapeMetrics } from "@/lib/metrics/scrape";

export const GET = apiRoute("viewer", scrapeMetrics);
