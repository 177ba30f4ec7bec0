export type DetectionType =
  "suspicious_login" | "brute_force" | "password_spray" | "mfa_removed" | "phishing_warning_ignored";

/** How bad one hit is within its detection. */
export const GRADES = { plain: 0, success: 1, critical: 2 } as const;

/** One event that belongs in a finding of our own. Hits of one type about one subject are grouped into episodes. */
export interface Hit {
  type: DetectionType;
  grade: number;
  /** When what led up to it began: the first of the failures before it, for instance. */
  since: number;
  /** The username, or the URL or app concerned. For a suspicious login, its device and country. */
  label: string | null;
}
