import type { ReactNode } from "react";

function Code({ children }: { children: ReactNode }): ReactNode {
  return <code className="wrap-anywhere rounded bg-hover px-1 font-mono text-fg text-xs">{children}</code>;
}

/** Text in which `backticks` mark code, as they do in the lists' declarations. */
export function Prose({ text }: { text: string }): ReactNode {
  return text.split("`").map((piece, index) => (index % 2 === 1 ? <Code key={index}>{piece}</Code> : piece));
}
