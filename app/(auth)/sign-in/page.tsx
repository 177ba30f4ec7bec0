import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { AuthCard } from "@/components/auth/auth-card";
import { ActionForm } from "@/components/forms/action-form";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { signInAction } from "@/lib/auth/actions";
import { signedInActor } from "@/lib/auth/require-role";
import { returnPath } from "@/lib/auth/return-path";
import { hasUsers } from "@/lib/auth/setup-link";

export const metadata: Metadata = { title: "Sign in" };

interface Props {
  searchParams: Promise<{ next?: string | string[] }>;
}

export default async function SignInPage({ searchParams }: Props): Promise<ReactNode> {
  const next = returnPath((await searchParams).next);
  if (await signedInActor()) redirect(next);
  if (!(await hasUsers())) redirect("/setup");
  return (
    <AuthCard
      title="Sign in"
      footer={
        <>
          Forgot your password? Ask an admin, or run{" "}
          <code className="whitespace-nowrap">loginscope user reset-password</code> on the server.
        </>
      }
    >
      <ActionForm action={signInAction} values={{ next }} submitLabel="Sign in" submitLook={{ className: "w-full" }}>
        <Field label="Email">
          <Input name="email" type="email" autoComplete="username" required autoFocus />
        </Field>
        <Field label="Password">
          <Input name="password" type="password" autoComplete="current-password" required />
        </Field>
      </ActionForm>
    </AuthCard>
  );
}
