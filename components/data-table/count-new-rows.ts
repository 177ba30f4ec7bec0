/** How many of the `fresh` ids are new, and did not just move up from the next page as others left. */
export function countNewRows(shown: string[], fresh: string[], hasNextPage: boolean): number {
  const known = new Set(shown);
  const lastKnown = fresh.findLastIndex((id) => known.has(id));
  const candidates = hasNextPage && lastKnown >= 0 ? fresh.slice(0, lastKnown) : fresh;
  return candidates.filter((id) => !known.has(id)).length;
}
