import type { ReactNode } from "react";
import { FreshSecretProvider } from "@/components/settings/sources/fresh-secret";

export default function SourcesLayout({ children }: { children: ReactNode }): ReactNode {
  return <FreshSecretProvider>{children}</FreshSecretProvider>;
}
