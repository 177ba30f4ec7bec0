import { apiRoute } from "@/lib/api/api-route";
import { otherMethods } from "@/lib/api/other-methods";
import { openApiDocument } from "@/lib/openapi/document";

export const GET = apiRoute("viewer", async () => Response.json(openApiDocument()));

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods("GET");
