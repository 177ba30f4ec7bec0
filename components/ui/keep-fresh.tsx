"use client";
import { useRouter } from "next/navigation";
import { useEffect } from "react";

const INTERVAL_MS = 3000;

/** Renders the page again while it is in view, so that whoever connects a sender sees its first event arrive. */
export function KeepFresh(): null {
  const router = useRouter();
  useEffect(() => {
    const tick = async (): Promise<void> => {
      // A refresh that fails makes Next.js reload the page, which would lose a secret that is shown only once.
      if (!document.hidden && (await isServerUp())) router.refresh();
    };
    const timer = window.setInterval(tick, INTERVAL_MS);
    return () => window.clearInterval(timer);
  }, [router]);
  return null;
}

function isServerUp(): Promise<boolean> {
  return fetch("/api/health").then(
    (response) => response.ok,
    () => false,
  );
}
