/** FusionAuth sends a login's companions within moments of it, with nothing that links them. */
export const ECHO_WINDOW_MS = 5_000;

export interface Moment {
  id: string;
  /** The sender's id, which breaks ties. */
  eventId: string;
  at: number;
}

export interface Echo extends Moment {
  precedence: number;
  factors: string[];
}

/**
 * Gives each echo of one user at one address to the nearest success. Without one it goes to an echo of lower precedence
 * that stands as a login, or else stands itself. Returns the factors of every login that has an echo, by its id.
 */
export function matchEchoes(successes: Moment[], echoes: Echo[]): Map<string, string[]> {
  const factors = new Map<string, string[]>();
  const standing: Echo[] = [];
  for (const echo of echoes.toSorted((a, b) => a.precedence - b.precedence)) {
    const host =
      nearest(successes, echo) ??
      nearest(
        standing.filter((other) => other.precedence < echo.precedence),
        echo,
      );
    if (!host) standing.push(echo);
    const { id } = host ?? echo;
    factors.set(id, [...new Set([...(factors.get(id) ?? []), ...echo.factors])].sort());
  }
  return factors;
}

function nearest(moments: Moment[], { at }: Moment): Moment | undefined {
  return moments
    .filter((moment) => Math.abs(moment.at - at) <= ECHO_WINDOW_MS)
    .sort((a, b) => Math.abs(a.at - at) - Math.abs(b.at - at) || (a.eventId < b.eventId ? -1 : 1))[0];
}
