"use client";
import type { ReactNode } from "react";
import { refreshLists } from "./api";

/** For a part of the page that failed while the rest works. */
export function LoadError({ what, error }: { what: string; error: Error }): ReactNode {
  return (
    <p className="wrap-anywhere m-auto p-4 text-muted text-xs">
      {what} could not be loaded. {error.message}{" "}
      <button type="button" className="link" onClick={refreshLists}>
        Try again
      </button>
    </p>
  );
}
