import { BlockList, isIPv6 } from "node:net";
import { parseRange, readAddress } from "@/lib/enrich/address";

/** Addresses and ranges, separated by commas. Null if any entry is something else. */
export function parseProxies(list: string): BlockList | null {
  const proxies = new BlockList();
  for (const entry of list.split(/[\s,]+/).filter(Boolean)) {
    const range = parseRange(entry);
    if (!range) return null;
    proxies.addRange(range.first, range.last, familyOf(range.first));
  }
  return proxies;
}

/**
 * Each proxy appends the address that called it, so X-Forwarded-For is believed from its right end, and only for as
 * long as the one who said it is a trusted proxy. Whatever the client wrote there itself is never reached.
 */
export function clientAddress(
  peer: string | undefined,
  forwardedFor: string,
  proxies?: BlockList | null,
): string | null {
  let address = readAddress(peer);
  for (const hop of forwardedFor.split(",").reverse()) {
    const caller = readAddress(hop);
    if (!address || !caller || !proxies?.check(address, familyOf(address))) break;
    address = caller;
  }
  return address;
}

function familyOf(address: string): "ipv4" | "ipv6" {
  return isIPv6(address) ? "ipv6" : "ipv4";
}
