"use client";
import { Clock, Monitor, Moon, Sun } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { zoneLabel } from "@/components/ui/format-time";
import { Menu, MenuChoice, MenuLabel } from "@/components/ui/menu";
import { usePreferences, useTimeZone } from "@/components/ui/preferences";

export const THEMES = [
  { value: "system", label: "System", icon: <Monitor /> },
  { value: "light", label: "Light", icon: <Sun /> },
  { value: "dark", label: "Dark", icon: <Moon /> },
] as const;

export function ThemeSwitch(): ReactNode {
  const { theme, prefer } = usePreferences();
  const trigger = (
    <Button variant="ghost" size="icon" aria-label="Theme" title="Theme">
      {THEMES.find(({ value }) => value === theme)?.icon}
    </Button>
  );
  return (
    <Menu trigger={trigger} align="start">
      <MenuLabel>Theme</MenuLabel>
      <MenuChoice value={theme} options={THEMES} onChange={(value) => prefer("theme", value)} />
    </Menu>
  );
}

export function ZoneSwitch(): ReactNode {
  const { clock, localZone, prefer } = usePreferences();
  const trigger = (
    <Button variant="ghost" className="gap-2.5! px-2!">
      <Clock />
      Times in {zoneLabel(useTimeZone())}
    </Button>
  );
  const options = [
    { value: "local", label: `My zone (${localZone.replaceAll("_", " ")})` },
    { value: "utc", label: "UTC" },
  ] as const;
  return (
    <Menu trigger={trigger} align="start">
      <MenuLabel>Show times in</MenuLabel>
      <MenuChoice value={clock} options={options} onChange={(value) => prefer("clock", value)} />
    </Menu>
  );
}
