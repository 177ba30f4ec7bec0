import { otherMethods } from "@/lib/api/other-methods";
import { startSso } from "@/lib/auth/sso/sign-in";

/** Open to anyone: it comes before sign-in. */
export const GET = startSso;

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods("GET");
