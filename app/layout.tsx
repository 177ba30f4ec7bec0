import "@fontsource-variable/inter";
import "@fontsource-variable/jetbrains-mono";
import "./globals.css";
import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { readPreferences } from "@/components/ui/preference-cookies";
import { PreferencesProvider } from "@/components/ui/preferences";
import { Toaster } from "@/components/ui/toast";

export const metadata: Metadata = {
  title: { default: "Loginscope", template: "%s · Loginscope" },
  robots: { index: false },
};

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const jar = await cookies();
  const preferences = readPreferences((name) => jar.get(name)?.value);
  return (
    <html lang="en" data-theme={preferences.theme}>
      <body>
        <PreferencesProvider initial={preferences}>{children}</PreferencesProvider>
        <Toaster />
      </body>
    </html>
  );
}
