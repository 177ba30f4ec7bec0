/** Derived tables whose rows each come from one source, named in their `source` column. */
export const TABLES_BY_SOURCE = [
  "logins",
  "login_echoes",
  "control_events",
  "findings",
  "finding_changes",
  "accounts",
  "apps",
  "browsers",
  "inventory_items",
  "identities",
] as const;

/** Every table that holds nothing but what the log gives. `audit_events` is not one: it holds our own actions too. */
export const DERIVED_TABLES = [...TABLES_BY_SOURCE, "people", "user_agents"] as const;
