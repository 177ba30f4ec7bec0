"use server";

import { parseSetCookieHeader, toCookieOptions } from "better-auth/cookies";
import { cookies, headers } from "next/headers";
import { redirect } from "next/navigation";
import { endSession } from "./sign-out";

export async function signOut(): Promise<void> {
  await setCookies(await endSession(await headers()));
  redirect("/sign-in");
}

async function setCookies(lines: string[]): Promise<void> {
  const store = await cookies();
  for (const [name, cookie] of lines.flatMap((line) => [...parseSetCookieHeader(line)])) {
    store.set(name, cookie.value, toCookieOptions(cookie));
  }
}
