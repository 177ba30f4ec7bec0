"use client";
import { useMemo, useSyncExternalStore } from "react";
import type { FieldDescription, ListDescription } from "@/lib/query/wire";
import { findField } from "./value-text";

export interface Columns {
  shown: FieldDescription[];
  /** Null goes back to the list's own choice. */
  choose: (names: string[] | null) => void;
}

function subscribe(onChange: () => void): () => void {
  window.addEventListener("storage", onChange);
  return () => window.removeEventListener("storage", onChange);
}

/** The viewer's columns for a list, remembered by this browser. */
export function useColumns(list: ListDescription): Columns {
  const key = `loginscope-columns-${list.name}`;
  const stored = useSyncExternalStore(
    subscribe,
    () => localStorage.getItem(key),
    () => null,
  );
  return useMemo(() => {
    const fields = (names: string[]): FieldDescription[] => names.flatMap((name) => findField(list, name) ?? []);
    const chosen = fields(stored?.split(",") ?? []);
    return {
      shown: chosen.length > 0 ? chosen : fields(list.columns),
      choose: (names) => {
        if (names) localStorage.setItem(key, names.join(","));
        else localStorage.removeItem(key);
        // The browser tells only the other tabs.
        window.dispatchEvent(new StorageEvent("storage"));
      },
    };
  }, [key, list, stored]);
}
