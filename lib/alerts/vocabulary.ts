/** Safe to import in the browser. */

export const DESTINATION_KINDS = ["webhook", "slack", "email"] as const;
export type DestinationKind = (typeof DESTINATION_KINDS)[number];

export const RULE_LISTS = ["findings", "logins", "control_events"] as const;
export type RuleList = (typeof RULE_LISTS)[number];

export const LIST_PAGES: Record<RuleList, string> = {
  findings: "/findings",
  logins: "/logins",
  control_events: "/control-events",
};

export const ALERTS_PAGE = "/settings/alerts";

/** A webhook's `type`. Only alerts are grouped: every other message stands alone. */
export type MessageType =
  | "alerts.raised"
  | "alerts.test"
  | "account.lock_requested"
  | "account.unlock_requested"
  | "account.sign_out_requested";
