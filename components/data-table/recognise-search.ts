import { refang } from "@/components/values/defang";
import type { Condition } from "@/lib/query/filter-params";
import type { ListDescription } from "@/lib/query/wire";

/** The English name of the country that the text names or abbreviates. */
export type FindCountry = (text: string) => string | null;

const IPV4 = /^(\d{1,3}(?:\.\d{1,3}){3})(?:(\/\d{1,2})|:\d{1,5})?$/;
const IPV6 = /^\[?([\da-f:.]*:[\da-f:.]*)(?:(\/\d{1,3})|\](?::\d{1,5})?)?$/i;
const IPV4_START = /^\d{1,3}\.(?:\d{1,3}\.){0,2}\d{0,3}$/;
const EMAIL = /^[^@\s]+@[^@\s]+\.[^@\s]+$/;

/** What the text may mean, likeliest first. */
export function recogniseSearch(
  input: string,
  search: ListDescription["search"],
  findCountry: FindCountry,
): Condition[] {
  const text = refang(input).trim();
  if (!text) return [];
  const contains: Condition = { field: search.text, operator: "match", values: [text] };
  const pieces = [...new Set(text.split(/[\s,;"'<>]+/).filter(Boolean))];
  if (pieces.length === 0) return [contains];

  const addresses = pieces.flatMap((piece) => addressIn(piece) ?? []);
  if (search.ip && addresses.length === pieces.length) return [{ field: search.ip, operator: "eq", values: addresses }];
  if (search.ip && IPV4_START.test(text)) return [{ field: search.ip, operator: "prefix", values: [text] }, contains];

  // Not split at apostrophes, which names hold.
  const emails = [...new Set(text.split(/[\s,;"<>]+/).filter(Boolean))];
  if (search.email && emails.every((piece) => EMAIL.test(piece))) {
    const is: Condition = { field: search.email, operator: "eq", values: emails };
    return emails.length > 1 ? [is] : [is, contains];
  }

  const country = /^[\p{L}]/u.test(text) ? findCountry(text) : null;
  if (!search.country || !country) return [contains];
  const inCountry: Condition = { field: search.country, operator: "eq", values: [country] };
  // "ben" and "mar" are more often the start of a name than Benin and Morocco.
  return /^(?!usa)[A-Za-z][a-z]{2}$/.test(text) ? [contains, inCountry] : [inCountry, contains];
}

/** An address or a range, without its port. */
function addressIn(piece: string): string | null {
  const [, v4, v4Length = ""] = IPV4.exec(piece) ?? [];
  if (v4) return v4 + v4Length;
  const [, v6, v6Length = ""] = IPV6.exec(piece) ?? [];
  return v6 && URL.canParse(`http://[${v6}]`) ? v6 + v6Length : null;
}
