/** Kept in cookies, so that the server renders the first paint as the viewer wants it. */
export interface Preferences {
  theme: "system" | "light" | "dark";
  /** The browser's own time zone. */
  localZone: string;
  clock: "local" | "utc";
}

const YEAR_SECONDS = 365 * 24 * 60 * 60;

export function readPreferences(cookie: (name: string) => string | undefined): Preferences {
  const read = (key: keyof Preferences): string | undefined => cookie(`loginscope-${key}`);
  const theme = read("theme");
  return {
    theme: theme === "light" || theme === "dark" ? theme : "system",
    localZone: knownZone(read("localZone")),
    clock: read("clock") === "utc" ? "utc" : "local",
  };
}

export function writePreference(key: keyof Preferences, value: string): void {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain HTTP
  document.cookie = `loginscope-${key}=${encodeURIComponent(value)}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
}

export function zoneOf({ clock, localZone }: Preferences): string {
  return clock === "utc" ? "UTC" : localZone;
}

export function knownZone(timeZone = "UTC"): string {
  try {
    new Intl.DateTimeFormat("en", { timeZone });
    return timeZone;
  } catch {
    return "UTC";
  }
}
