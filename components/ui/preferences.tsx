"use client";
import { createContext, type ReactNode, use, useCallback, useEffect, useMemo, useState } from "react";
import { knownZone, type Preferences, writePreference, zoneOf } from "./preference-cookies";

interface PreferencesState extends Preferences {
  prefer: <Key extends keyof Preferences>(key: Key, value: Preferences[Key]) => void;
}

const Context = createContext<PreferencesState | null>(null);

export function PreferencesProvider({ initial, children }: { initial: Preferences; children: ReactNode }): ReactNode {
  const [preferences, setPreferences] = useState(initial);
  const prefer = useCallback<PreferencesState["prefer"]>((key, value) => {
    writePreference(key, value);
    if (key === "theme") document.documentElement.dataset.theme = value;
    setPreferences((before) => (before[key] === value ? before : { ...before, [key]: value }));
  }, []);
  useEffect(() => prefer("localZone", knownZone(Intl.DateTimeFormat().resolvedOptions().timeZone)), [prefer]);
  const state = useMemo(() => ({ ...preferences, prefer }), [preferences, prefer]);
  return <Context value={state}>{children}</Context>;
}

export function usePreferences(): PreferencesState {
  const state = use(Context);
  if (!state) throw new Error("usePreferences needs the PreferencesProvider of the root layout");
  return state;
}

/** The IANA name of the zone in which the viewer reads times. */
export function useTimeZone(): string {
  return zoneOf(usePreferences());
}
