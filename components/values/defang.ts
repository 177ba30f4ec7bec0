/** URLs in events may be live phishing pages. Defanged, no browser, chat or mail program makes a link of them. */
export function defang(url: string): string {
  return url
    .replace(/^(\s*)http/i, "$1hxxp")
    .replace(/^(?:[^/?#]*\/\/)?[^/?#]*/, (host) => host.replaceAll(".", "[.]"));
}

export function defangWithin(text: string): string {
  return text.replace(/https?:\/\/[^\s"]+/gi, defang);
}

/** Threat reports write addresses defanged, and analysts paste them as they are. */
export function refang(text: string): string {
  return text.replace(/\[([.:@])\]/g, "$1").replace(/\bhxxp/gi, "http");
}
