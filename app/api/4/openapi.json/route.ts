import { apiRoute } from "@/lib/api/api-route";
import { openApiDocument } from "@/lib/openapi/document";

export const GET = apiRoute("viewer", async () => Response.json(openApiDocument()));
