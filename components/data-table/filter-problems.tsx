"use client";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { useExplorer } from "./explorer-context";

/** What the API could not understand in the URL, each with a way to drop it. */
export function FilterProblems(): ReactNode {
  const { view, page } = useExplorer();
  if (page.error?.status !== 400) return null;
  return page.error.problems.map(({ detail, source }) => {
    const parameter = source?.parameter;
    const inUrl = parameter !== undefined && (view.filters.has(parameter) || view.paging.has(parameter));
    const action = inUrl ? (
      <Button size="sm" onClick={() => view.setParams({ [parameter]: null })}>
        Remove it
      </Button>
    ) : (
      <Button size="sm" onClick={() => view.setQuery("")}>
        Start over
      </Button>
    );
    return (
      <Notice key={`${parameter} ${detail}`} tone="error" action={action}>
        {parameter && <code className="mr-2 text-xs">{parameter}</code>}
        {detail}
      </Notice>
    );
  });
}
