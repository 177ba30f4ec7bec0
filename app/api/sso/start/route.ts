import { startSso } from "@/lib/auth/sso/sign-in";

/** Open to anyone: it comes before sign-in. */
export const GET = startSso;
