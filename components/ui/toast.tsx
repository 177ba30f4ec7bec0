"use client";
import { type ReactNode, useEffect, useState } from "react";

const EVENT = "loginscope:toast";
const SHOWN_MS = 4000;

/** Confirms that something happened. A problem that needs fixing belongs in a `Notice` beside its cause. */
export function toast(text: string): void {
  window.dispatchEvent(new CustomEvent(EVENT, { detail: text }));
}

export function Toaster(): ReactNode {
  const [text, setText] = useState<string | null>(null);
  useEffect(() => {
    let timer: number | undefined;
    const show = (event: Event): void => {
      setText((event as CustomEvent<string>).detail);
      window.clearTimeout(timer);
      timer = window.setTimeout(() => setText(null), SHOWN_MS);
    };
    window.addEventListener(EVENT, show);
    return () => window.removeEventListener(EVENT, show);
  }, []);
  return (
    <div aria-live="polite" className="pointer-events-none fixed inset-x-4 bottom-14 z-60 flex justify-center">
      {text && (
        <p className="wrap-anywhere rounded-lg bg-fg px-3 py-2 font-medium text-surface shadow-popover motion-safe:animate-appear">
          {text}
        </p>
      )}
    </div>
  );
}
