import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";

export function CurrentPasswordField(): ReactNode {
  return (
    <Field label="Current password">
      <Input name="current" type="password" autoComplete="current-password" required />
    </Field>
  );
}
