import { apiRoute } from "@/lib/http/api-route";
import { openApiDocument } from "@/lib/openapi/document";

export const GET = apiRoute("viewer", async () => Response.json(openApiDocument()));
