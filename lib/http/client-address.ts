import { BlockList, isIPv6 } from "node:net";
import { parseRange, readAddress } from "@/lib/enrich/address";
import { UserError } from "@/lib/user-error";

/** Reads LOGINSCOPE_TRUSTED_PROXIES: addresses and ranges, separated by commas. */
export function parseProxies(list: string): BlockList {
  const proxies = new BlockList();
  for (const entry of list.split(/[\s,]+/).filter(Boolean)) {
    const range = parseRange(entry);
    if (!range) throw new UserError(`LOGINSCOPE_TRUSTED_PROXIES: "${entry}" is not an address or a CIDR range.`);
    proxies.addRange(range.first, range.last, familyOf(range.first));
  }
  return proxies;
}

/**
 * Each proxy appends the address that called it, so X-Forwarded-For is believed from its right end, and only for as
 * long as the one who said it is a trusted proxy. Whatever the client wrote there itself is never reached.
 */
export function clientAddress(peer: string | undefined, forwardedFor: string, proxies: BlockList): string | null {
  let address = readAddress(peer);
  for (const hop of forwardedFor.split(",").reverse()) {
    const caller = readAddress(hop);
    if (!address || !caller || !proxies.check(address, familyOf(address))) break;
    address = caller;
  }
  return address;
}

function familyOf(address: string): "ipv4" | "ipv6" {
  return isIPv6(address) ? "ipv6" : "ipv4";
}
