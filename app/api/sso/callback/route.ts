import { finishSso } from "@/lib/auth/sso/sign-in";

/** The state cookie and the provider's signature are the access check. */
export const GET = finishSso;
