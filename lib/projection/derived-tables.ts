/** Derived tables whose rows each come from one source, named in their `source` column. */
export const TABLES_BY_SOURCE = [
  "login_counts",
  "login_echoes",
  "control_events",
  "findings",
  "finding_changes",
  "entity_events",
  "accounts",
  "apps",
  "browsers",
  "inventory_items",
  "identities",
  "risk_signals",
  "country_uses",
  "detection_hits",
] as const;

/** Every table that holds nothing but what the log gives. `audit_events` is not one: it holds our own actions too. */
export const DERIVED_TABLES = [
  ...TABLES_BY_SOURCE,
  "logins",
  "counted_periods",
  "people",
  "user_agents",
  "risk_profiles",
  "risk_checkpoints",
  "rescores",
  "address_hours",
  "shared_countries",
  "detection_days",
] as const;
