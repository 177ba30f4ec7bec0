import type { ReactNode } from "react";
import { CopyButton } from "./copy-button";

/** `label` completes the copy button's name: "Copy webhook URL". */
export function CodeBlock({ code, label }: { code: string; label: string }): ReactNode {
  return (
    <div className="flex min-w-0 items-start rounded-lg border bg-subtle pr-1.5">
      <pre className="wrap-anywhere min-w-0 flex-1 whitespace-pre-wrap px-3 py-2 font-mono text-xs leading-5">
        {code}
      </pre>
      <div className="sticky top-0 flex py-1.5">
        <CopyButton text={code} label={`Copy ${label}`} />
      </div>
    </div>
  );
}
