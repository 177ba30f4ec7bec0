import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";

export function LockoutWarning(): ReactNode {
  return (
    <Notice tone="risk" title="Locking on failures alone lets an attacker lock people out">
      Anyone who knows a username can fail to log in with it. Lock on a sign that someone got in: a successful login
      with a high risk, or a critical finding.
    </Notice>
  );
}
