"use client";
import { useEffect, useState } from "react";

/** On unmount, gives the focus back to what had it before. Radix does so only for a dialog that has a trigger. */
export function useReturnFocus(): void {
  const [before] = useState(() => document.activeElement);
  useEffect(
    () => () => {
      if (before instanceof HTMLElement && document.activeElement === document.body) before.focus();
    },
    [before],
  );
}
