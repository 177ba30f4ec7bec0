import type { Metadata } from "next";
import type { ReactNode } from "react";
import { NewPasswordField } from "@/components/auth/new-password-field";
import { ActionForm } from "@/components/forms/action-form";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { PageBody } from "@/components/ui/page-header";
import { changePasswordAction, signOut } from "@/lib/auth/actions";
import { requirePageRole } from "@/lib/auth/require-role";
import { humanize } from "@/lib/words";

export const metadata: Metadata = { title: "Your account" };

export default async function AccountPage(): Promise<ReactNode> {
  const actor = await requirePageRole("viewer");
  return (
    <PageBody>
      <Section title="Your account">
        <Card className="flex flex-wrap items-center gap-2">
          <span className="wrap-anywhere font-medium">{actor.name}</span>
          <Badge>{humanize(actor.role)}</Badge>
          <form action={signOut} className="ml-auto">
            <Button type="submit">Sign out</Button>
          </form>
        </Card>
      </Section>
      <Section title="Password" description="Changing it signs you out everywhere else.">
        <Card>
          <ActionForm
            action={changePasswordAction}
            submitLabel="Change password"
            doneMessage="Password changed"
            className="max-w-xs"
          >
            {/* Tells a password manager whose password this is. */}
            <input hidden readOnly autoComplete="username" value={actor.name} />
            <Field label="Current password">
              <Input name="current" type="password" autoComplete="current-password" required />
            </Field>
            <NewPasswordField label="New password" />
          </ActionForm>
        </Card>
      </Section>
    </PageBody>
  );
}
