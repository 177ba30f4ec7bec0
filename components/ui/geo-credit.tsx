import type { ReactNode } from "react";

/** The licence of the place database asks for this on every page that shows places. */
export function GeoCredit(): ReactNode {
  return (
    <a href="https://db-ip.com" target="_blank" rel="noreferrer" className="py-1 text-muted text-xs hover:underline">
      IP geolocation by DB-IP
    </a>
  );
}
