"use client";
import { type RefObject, useEffect, useLayoutEffect, useRef } from "react";

export interface Shortcut {
  /** As `KeyboardEvent.key` spells it. "g l" is `g`, then `l`. */
  keys: string;
  /** What the help dialog calls it. */
  label: string;
  /** Also offered by the command palette. */
  command?: true;
  run: () => void;
}

const SEQUENCE_MS = 1500;
const sources = new Set<RefObject<Shortcut[]>>();
let prefixedAt = Number.NEGATIVE_INFINITY;

/** Binds keys for as long as the component is on the page. They rest while the viewer types or has a menu open. */
export function useShortcuts(shortcuts: Shortcut[]): void {
  const latest = useRef(shortcuts);
  useLayoutEffect(() => {
    latest.current = shortcuts;
  });
  useEffect(() => {
    sources.add(latest);
    document.addEventListener("keydown", onKeyDown);
    return () => {
      sources.delete(latest);
      if (sources.size === 0) document.removeEventListener("keydown", onKeyDown);
    };
  }, []);
}

export function activeShortcuts(): Shortcut[] {
  return [...sources].flatMap((source) => source.current);
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || belongsToTarget(event)) return;
  const keys = event.timeStamp - prefixedAt < SEQUENCE_MS ? `g ${event.key}` : event.key;
  prefixedAt = keys === "g" ? event.timeStamp : Number.NEGATIVE_INFINITY;
  const shortcut = activeShortcuts().find((candidate) => candidate.keys === keys);
  if (!shortcut) return;
  event.preventDefault();
  shortcut.run();
}

function belongsToTarget({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (key === "Enter" && target.closest("a, button, summary")) return true;
  return target.closest("input:not([type=checkbox]), textarea, select, [role=dialog], [role=menu]") !== null;
}
