import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";

interface TableProps {
  label: string;
  /** An empty heading stands over a column of actions. Give a heading the classes that align or hide its cells. */
  headings: readonly (string | [label: string, className: string])[];
  /** `<tr>`s of `Cell`s. */
  children: ReactNode;
}

/** For a short list that needs no filters. */
export function Table({ label, headings, children }: TableProps): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section tabIndex={0} aria-label={label} className="relative overflow-x-auto rounded-lg border bg-surface">
      <table className="w-full text-left">
        <thead className="bg-subtle text-muted text-xs">
          <tr>
            {headings
              .map((heading) => [heading].flat())
              .map(([heading, className]) => (
                <th key={heading} scope="col" className={clsx("h-8 whitespace-nowrap px-3 font-medium", className)}>
                  {heading || <span className="sr-only">Actions</span>}
                </th>
              ))}
          </tr>
        </thead>
        <tbody className="[&>tr]:border-t">{children}</tbody>
      </table>
    </section>
  );
}

export function Cell({ className, ...props }: ComponentProps<"td">): ReactNode {
  return <td className={clsx("h-10 px-3 py-1", className)} {...props} />;
}
