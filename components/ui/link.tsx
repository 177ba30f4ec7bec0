import NextLink from "next/link";
import type { ComponentProps, ReactNode } from "react";

/** Never prefetches: every page is rendered on request, and a table may hold a hundred links. */
export function Link(props: Omit<ComponentProps<typeof NextLink>, "prefetch">): ReactNode {
  return <NextLink {...props} prefetch={false} />;
}
