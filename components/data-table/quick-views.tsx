"use client";
import type { ReactNode } from "react";
import { useShortcuts } from "@/components/ui/shortcuts";
import { TAB_CLASS, TAB_ROW_CLASS, TabCount } from "@/components/ui/tabs";
import { type Condition, writeConditions } from "@/lib/query/filter-params";
import type { ListDescription } from "@/lib/query/wire";
import { useCount } from "./use-count";
import { useView } from "./use-view";

export interface QuickView {
  label: string;
  conditions: Condition[];
}

interface QuickViewsProps {
  list: ListDescription;
  views: QuickView[];
  /** The same as the explorer's. */
  defaultFilter?: Condition[];
}

/** A page's usual questions, each one click or one digit away. Switching keeps the viewer's other filters. */
export function QuickViews({ list, views, defaultFilter = [] }: QuickViewsProps): ReactNode {
  const view = useView(list, defaultFilter);
  const spelt = (condition: Condition): string => writeConditions([condition]).toString();
  const applied = new Set(view.conditions.map(spelt));
  const [current] = views
    .filter(({ conditions }) => conditions.every((condition) => applied.has(spelt(condition))))
    .sort((a, b) => b.conditions.length - a.conditions.length);
  const conditionsOf = ({ conditions }: QuickView): Condition[] => {
    const replaced = [...conditions, ...(current?.conditions ?? [])].map(({ field }) => field);
    return [...conditions, ...view.conditions.filter(({ field }) => !replaced.includes(field))];
  };
  const show = (one: QuickView): void => view.setConditions(conditionsOf(one));
  useShortcuts(
    views.map((one, index) => ({
      keys: `${index + 1}`,
      label: `View: ${one.label}`,
      command: true,
      run: () => show(one),
    })),
  );

  return (
    <nav aria-label="Quick views" className={TAB_ROW_CLASS}>
      {views.map((one) => (
        <button
          key={one.label}
          type="button"
          aria-current={one === current || undefined}
          className={TAB_CLASS}
          onClick={() => show(one)}
        >
          {one.label} {one.conditions.length > 0 && <Count list={list} conditions={conditionsOf(one)} />}
        </button>
      ))}
    </nav>
  );
}

function Count({ list, conditions }: { list: ListDescription; conditions: Condition[] }): ReactNode {
  const { count } = useCount(list, writeConditions(conditions));
  return <TabCount count={count} />;
}
