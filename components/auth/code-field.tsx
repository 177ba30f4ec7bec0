import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";

export function CodeField({ hint }: { hint: string }): ReactNode {
  return (
    <Field label="Code" hint={hint}>
      <Input
        name="code"
        autoComplete="one-time-code"
        autoCapitalize="none"
        spellCheck={false}
        required
        autoFocus
        className="font-mono"
      />
    </Field>
  );
}
