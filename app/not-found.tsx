import type { ReactNode } from "react";
import { PageNotFound } from "@/components/shell/page-not-found";

export const metadata = { title: "Not found" };

export default function NotFound(): ReactNode {
  return (
    <main className="flex min-h-dvh">
      <PageNotFound />
    </main>
  );
}
