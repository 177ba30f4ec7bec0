import { ApiError } from "@/lib/http/api-error";
import { apiRoute } from "@/lib/http/api-route";

export const GET = apiRoute("viewer", () => {
  throw new ApiError(404, "not_found", "There is no such endpoint. /api/4/openapi.json lists them all.");
});
