-- CreateTable
CREATE TABLE "users" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "email_verified" BOOLEAN NOT NULL DEFAULT false,
    "image" TEXT,
    "role" TEXT NOT NULL,
    "disabled" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,
    "two_factor_enabled" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "users_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "sessions" (
    "id" TEXT NOT NULL,
    "token" TEXT NOT NULL,
    "user_id" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    "ip_address" TEXT,
    "user_agent" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "sessions_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "credentials" (
    "id" TEXT NOT NULL,
    "account_id" TEXT NOT NULL,
    "provider_id" TEXT NOT NULL,
    "user_id" TEXT NOT NULL,
    "password" TEXT,
    "access_token" TEXT,
    "refresh_token" TEXT,
    "id_token" TEXT,
    "access_token_expires_at" TIMESTAMPTZ(3),
    "refresh_token_expires_at" TIMESTAMPTZ(3),
    "scope" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "credentials_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "two_factors" (
    "id" TEXT NOT NULL,
    "user_id" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "backup_codes" TEXT NOT NULL,
    "verified" BOOLEAN NOT NULL DEFAULT false,
    "failed_verification_count" INTEGER NOT NULL DEFAULT 0,
    "locked_until" TIMESTAMPTZ(3),

    CONSTRAINT "two_factors_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "verifications" (
    "id" TEXT NOT NULL,
    "identifier" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "verifications_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "sign_in_attempts" (
    "id" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "sign_in_attempts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "api_tokens" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "prefix" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "last_used_at" TIMESTAMPTZ(3),
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "api_tokens_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "sources" (
    "slug" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "auth_mode" TEXT NOT NULL,
    "username" TEXT,
    "demo" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "sources_pkey" PRIMARY KEY ("slug")
);

-- CreateTable
CREATE TABLE "source_secrets" (
    "id" UUID NOT NULL,
    "source_slug" TEXT NOT NULL,
    "sealed" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "source_secrets_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "source_rejections" (
    "source_slug" TEXT NOT NULL,
    "cause" TEXT NOT NULL,
    "count" BIGINT NOT NULL,
    "last_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "source_rejections_pkey" PRIMARY KEY ("source_slug","cause")
);

-- CreateTable
CREATE TABLE "pulls" (
    "source_slug" TEXT NOT NULL,
    "base_url" TEXT NOT NULL,
    "sealed_key" TEXT,
    "every_minutes" INTEGER,
    "due_at" TIMESTAMPTZ(3),
    "cursor" JSONB,
    "finished_at" TIMESTAMPTZ(3),
    "accepted" INTEGER,
    "error" TEXT,

    CONSTRAINT "pulls_pkey" PRIMARY KEY ("source_slug")
);

-- CreateTable
CREATE TABLE "pulled_objects" (
    "source" TEXT NOT NULL,
    "external_id" TEXT NOT NULL,
    "list" TEXT NOT NULL,
    "digest" TEXT NOT NULL,
    "taken_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "pulled_objects_pkey" PRIMARY KEY ("source","external_id","list")
);

-- CreateTable
CREATE TABLE "destinations" (
    "id" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "hint" TEXT NOT NULL,
    "sealed_url" TEXT NOT NULL,
    "sealed_secret" TEXT,
    "source_health" BOOLEAN NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "destinations_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "alert_rules" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "list" TEXT NOT NULL,
    "query" TEXT NOT NULL,
    "destination_id" UUID,
    "lock_minutes" INTEGER,
    "paused" BOOLEAN NOT NULL DEFAULT false,
    "error" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "alert_rules_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "alert_marks" (
    "row_id" UUID NOT NULL,
    "target_id" UUID NOT NULL,
    "version" TEXT NOT NULL,
    "rank" SMALLINT NOT NULL,
    "expires" TIMESTAMPTZ(3),

    CONSTRAINT "alert_marks_pkey" PRIMARY KEY ("row_id","target_id")
);

-- CreateTable
CREATE TABLE "held_events" (
    "id" UUID NOT NULL,
    "identity_id" UUID NOT NULL,
    "occurred_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "held_events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "alerts" (
    "id" UUID NOT NULL,
    "destination_id" UUID NOT NULL,
    "delivery_id" UUID,
    "row_id" UUID,
    "identity_id" UUID,
    "rank" SMALLINT NOT NULL,
    "content" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "alerts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "deliveries" (
    "id" UUID NOT NULL,
    "destination_id" UUID NOT NULL,
    "type" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "state" TEXT NOT NULL DEFAULT 'pending',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "due_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "leased_until" TIMESTAMPTZ(3),
    "error" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "deliveries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "source_watches" (
    "source_slug" TEXT NOT NULL,
    "silent_minutes" INTEGER DEFAULT 1440,
    "refusals" INTEGER DEFAULT 3,
    "heard_at" TIMESTAMPTZ(3),
    "refused_before" BIGINT NOT NULL DEFAULT 0,
    "silence_alerted_at" TIMESTAMPTZ(3),
    "refusals_alerted_at" TIMESTAMPTZ(3),

    CONSTRAINT "source_watches_pkey" PRIMARY KEY ("source_slug")
);

-- CreateTable
CREATE TABLE "lock_apis" (
    "source_slug" TEXT NOT NULL,
    "base_url" TEXT NOT NULL,
    "sealed_key" TEXT NOT NULL,
    "user_action_id" TEXT NOT NULL,
    "actioner_id" TEXT NOT NULL,

    CONSTRAINT "lock_apis_pkey" PRIMARY KEY ("source_slug")
);

-- CreateTable
CREATE TABLE "lock_policy" (
    "id" BOOLEAN NOT NULL DEFAULT true,
    "mode" TEXT NOT NULL,
    "exempt" TEXT[],
    "hourly_cap" INTEGER NOT NULL,

    CONSTRAINT "lock_policy_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "account_locks" (
    "id" UUID NOT NULL,
    "source_slug" TEXT NOT NULL,
    "identity_id" UUID NOT NULL,
    "account" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "until" TIMESTAMPTZ(3) NOT NULL,
    "by" TEXT NOT NULL,
    "automatic" BOOLEAN NOT NULL,
    "reason" TEXT,
    "finding_id" UUID,
    "action_id" TEXT,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "due_at" TIMESTAMPTZ(3),
    "error" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "account_locks_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "events" (
    "id" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "event_id" TEXT NOT NULL,
    "format" TEXT NOT NULL,
    "type" TEXT,
    "occurred_at" TIMESTAMPTZ(3),
    "received_at" TIMESTAMPTZ(3) NOT NULL,
    "problem" TEXT,
    "error" TEXT,
    "body" TEXT NOT NULL,

    CONSTRAINT "events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "event_queue" (
    "lane" SMALLINT NOT NULL,
    "position" BIGSERIAL NOT NULL,
    "event_id" UUID NOT NULL,
    "size" INTEGER NOT NULL,
    "queued_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "event_queue_pkey" PRIMARY KEY ("lane","position")
);

-- CreateTable
CREATE TABLE "identities" (
    "id" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "known" BOOLEAN NOT NULL,
    "employee_id" TEXT,
    "email" TEXT,
    "owns_email" BOOLEAN NOT NULL,
    "facts" JSONB NOT NULL,
    "person_id" UUID,

    CONSTRAINT "identities_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "people" (
    "id" UUID NOT NULL,
    "aliases" UUID[],
    "external_id" TEXT,
    "name" TEXT NOT NULL,
    "email" TEXT,
    "first_name" TEXT,
    "last_name" TEXT,
    "username" TEXT,
    "department" TEXT,
    "location" TEXT,
    "groups" TEXT[],
    "licensed" BOOLEAN,
    "chatops_enabled" BOOLEAN,
    "sources" TEXT[],
    "deleted" BOOLEAN NOT NULL,
    "created_at" TIMESTAMPTZ(3),
    "details" JSONB NOT NULL,

    CONSTRAINT "people_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "user_agents" (
    "id" UUID NOT NULL,
    "text" TEXT NOT NULL,
    "text_lower" TEXT NOT NULL,

    CONSTRAINT "user_agents_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "logins" (
    "id" UUID NOT NULL,
    "identity_id" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "event_id" TEXT NOT NULL,
    "format" TEXT NOT NULL,
    "occurred_at" TIMESTAMPTZ(3) NOT NULL,
    "success" BOOLEAN NOT NULL,
    "username" TEXT,
    "username_lower" TEXT,
    "user_id" TEXT,
    "user" JSONB,
    "failure_reason" TEXT,
    "auth_method" TEXT,
    "source_method" TEXT,
    "source_failure" TEXT,
    "source_country" TEXT,
    "source_updated_at" TIMESTAMPTZ(3),
    "app" TEXT,
    "app_id" TEXT,
    "account_id" TEXT,
    "login_url" TEXT,
    "work_app" BOOLEAN,
    "identity_provider" TEXT,
    "ip" INET,
    "asn" INTEGER,
    "network" TEXT,
    "network_type" TEXT,
    "country" TEXT,
    "country_code" TEXT,
    "region" TEXT,
    "city" TEXT,
    "latitude" DOUBLE PRECISION,
    "longitude" DOUBLE PRECISION,
    "user_agent_id" UUID,
    "browser" TEXT,
    "os" TEXT,
    "device_type" TEXT,
    "device_fingerprint" TEXT,
    "session_id" TEXT,
    "password_id" TEXT,
    "password_manually_typed" BOOLEAN,
    "password_manager" TEXT,
    "password_changed" BOOLEAN,
    "weak_password" BOOLEAN,
    "weak_password_reasons" TEXT[],
    "leaked_password" BOOLEAN,
    "reported_score" DOUBLE PRECISION,
    "reported_factors" TEXT[],
    "risk_score" SMALLINT NOT NULL,
    "risk_level" TEXT NOT NULL,
    "risk_factors" TEXT[],
    "risk_evidence" JSONB NOT NULL,
    "risk_learning" BOOLEAN NOT NULL,
    "spray" JSONB,
    "ip_block" INET,
    "metadata" JSONB,

    CONSTRAINT "logins_pkey" PRIMARY KEY ("identity_id","occurred_at","success","id")
);

-- CreateTable
CREATE TABLE "login_counts" (
    "id" BIGSERIAL NOT NULL,
    "cube" TEXT NOT NULL,
    "grain" TEXT NOT NULL,
    "occurred_at" TIMESTAMPTZ(3) NOT NULL,
    "weight" INTEGER NOT NULL,
    "success" BOOLEAN NOT NULL,
    "source" TEXT NOT NULL,
    "country" TEXT,
    "country_code" TEXT,
    "risk_level" TEXT,
    "risk_score" SMALLINT,
    "risk_factors" TEXT[],
    "auth_method" TEXT,
    "failure_reason" TEXT,
    "app" TEXT,
    "app_id" TEXT,

    CONSTRAINT "login_counts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "counted_periods" (
    "grain" TEXT NOT NULL,
    "start" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "counted_periods_pkey" PRIMARY KEY ("grain","start")
);

-- CreateTable
CREATE TABLE "login_echoes" (
    "id" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "identity_id" UUID NOT NULL,
    "ip" INET,
    "occurred_at" TIMESTAMPTZ(3) NOT NULL,
    "precedence" SMALLINT NOT NULL,
    "login" JSONB NOT NULL,

    CONSTRAINT "login_echoes_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "apps" (
    "id" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "external_id" TEXT NOT NULL,
    "version" TEXT NOT NULL,
    "deleted" BOOLEAN NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,
    "created_at" TIMESTAMPTZ(3),
    "work_app" BOOLEAN NOT NULL,
    "type" TEXT,
    "name" TEXT,
    "domain" TEXT,
    "approval_status" TEXT,
    "sensitivity_level" TEXT,
    "owner_identity_id" UUID,
    "notes" TEXT,
    "details" JSONB NOT NULL,

    CONSTRAINT "apps_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "accounts" (
    "id" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "external_id" TEXT NOT NULL,
    "version" TEXT NOT NULL,
    "deleted" BOOLEAN NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,
    "created_at" TIMESTAMPTZ(3),
    "identity_id" UUID,
    "work_app" BOOLEAN NOT NULL,
    "email" TEXT,
    "app" TEXT,
    "app_id" TEXT,
    "mfa_registered" BOOLEAN,
    "mfa_methods" TEXT[],
    "login_methods" TEXT[],
    "password_id" TEXT,
    "last_used_at" TIMESTAMPTZ(3),
    "details" JSONB NOT NULL,

    CONSTRAINT "accounts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "browsers" (
    "id" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "external_id" TEXT NOT NULL,
    "version" TEXT NOT NULL,
    "deleted" BOOLEAN NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,
    "created_at" TIMESTAMPTZ(3),
    "identity_id" UUID,
    "email" TEXT,
    "browser" TEXT,
    "browser_version" TEXT,
    "os" TEXT,
    "extension_version" TEXT,
    "token_type" TEXT,
    "is_active" BOOLEAN,
    "last_online_at" TIMESTAMPTZ(3),
    "details" JSONB NOT NULL,

    CONSTRAINT "browsers_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "inventory_items" (
    "id" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "external_id" TEXT NOT NULL,
    "version" TEXT NOT NULL,
    "deleted" BOOLEAN NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,
    "created_at" TIMESTAMPTZ(3),
    "identity_id" UUID,
    "type" TEXT NOT NULL,
    "name" TEXT,
    "details" JSONB NOT NULL,

    CONSTRAINT "inventory_items_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "findings" (
    "id" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "external_id" TEXT NOT NULL,
    "version" TEXT NOT NULL,
    "raised_version" TEXT NOT NULL,
    "log_id" UUID,
    "type" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "reported_severity" TEXT,
    "severity" TEXT NOT NULL,
    "severity_reasons" TEXT[],
    "identity_id" UUID,
    "email" TEXT,
    "app" TEXT,
    "app_id" TEXT,
    "account_id" TEXT,
    "password_id" TEXT,
    "first_seen_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,
    "details" JSONB NOT NULL,

    CONSTRAINT "findings_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "finding_changes" (
    "finding_id" UUID NOT NULL,
    "version" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "occurred_at" TIMESTAMPTZ(3) NOT NULL,
    "state" TEXT NOT NULL,
    "severity" TEXT,
    "first_seen_at" TIMESTAMPTZ(3) NOT NULL,
    "identity_id" UUID,
    "type" TEXT NOT NULL,
    "account_id" TEXT,
    "app" TEXT,
    "previous_state" TEXT,
    "previous_severity" TEXT,

    CONSTRAINT "finding_changes_pkey" PRIMARY KEY ("finding_id","version")
);

-- CreateTable
CREATE TABLE "entity_events" (
    "id" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "entity_id" UUID NOT NULL,
    "identity_id" UUID,
    "is_finding" BOOLEAN NOT NULL,
    "occurred_at" TIMESTAMPTZ(3) NOT NULL,
    "version" TEXT NOT NULL,

    CONSTRAINT "entity_events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "control_events" (
    "id" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "occurred_at" TIMESTAMPTZ(3) NOT NULL,
    "control" TEXT NOT NULL,
    "mode" TEXT,
    "action" TEXT,
    "identity_id" UUID,
    "email" TEXT,
    "app" TEXT,
    "url" TEXT,
    "referrer_url" TEXT,
    "ip" INET,
    "country" TEXT,
    "country_code" TEXT,
    "browser" TEXT,
    "os" TEXT,
    "user_agent" TEXT,
    "details" JSONB NOT NULL,

    CONSTRAINT "control_events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "audit_events" (
    "id" UUID NOT NULL,
    "log_id" UUID,
    "source" TEXT NOT NULL,
    "occurred_at" TIMESTAMPTZ(3) NOT NULL,
    "action" TEXT NOT NULL,
    "description" TEXT,
    "actor" TEXT,
    "actor_type" TEXT,
    "actor_identity_id" UUID,
    "target" TEXT,
    "identity_id" UUID,
    "target_id" TEXT,
    "ip" INET,
    "user_agent" TEXT,
    "old" JSONB,
    "new" JSONB,
    "details" JSONB NOT NULL,

    CONSTRAINT "audit_events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "risk_profiles" (
    "subject_id" UUID NOT NULL,
    "occurred_at" TIMESTAMPTZ(3) NOT NULL,
    "success" BOOLEAN NOT NULL,
    "login_id" UUID NOT NULL,
    "profile" TEXT NOT NULL,

    CONSTRAINT "risk_profiles_pkey" PRIMARY KEY ("subject_id")
);

-- CreateTable
CREATE TABLE "risk_checkpoints" (
    "subject_id" UUID NOT NULL,
    "occurred_at" TIMESTAMPTZ(3) NOT NULL,
    "success" BOOLEAN NOT NULL,
    "login_id" UUID NOT NULL,
    "profile" TEXT NOT NULL,

    CONSTRAINT "risk_checkpoints_pkey" PRIMARY KEY ("subject_id","occurred_at","success","login_id")
);

-- CreateTable
CREATE TABLE "rescores" (
    "subject_id" UUID NOT NULL,
    "from_at" TIMESTAMPTZ(3) NOT NULL,
    "until_at" TIMESTAMPTZ(3) NOT NULL,
    "live" BOOLEAN NOT NULL,
    "resume" JSONB,

    CONSTRAINT "rescores_pkey" PRIMARY KEY ("subject_id")
);

-- CreateTable
CREATE TABLE "risk_signals" (
    "id" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "identity_id" UUID NOT NULL,
    "occurred_at" TIMESTAMPTZ(3) NOT NULL,
    "kind" TEXT NOT NULL,
    "what" TEXT NOT NULL,
    "ip" TEXT,

    CONSTRAINT "risk_signals_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "address_hours" (
    "address" TEXT NOT NULL,
    "hour" INTEGER NOT NULL,
    "failures" INTEGER NOT NULL,

    CONSTRAINT "address_hours_pkey" PRIMARY KEY ("address","hour")
);

-- CreateTable
CREATE TABLE "country_uses" (
    "country_code" TEXT NOT NULL,
    "identity_id" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "first_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "country_uses_pkey" PRIMARY KEY ("identity_id","country_code")
);

-- CreateTable
CREATE TABLE "shared_countries" (
    "country_code" TEXT NOT NULL,
    "since" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "shared_countries_pkey" PRIMARY KEY ("country_code")
);

-- CreateTable
CREATE TABLE "detection_hits" (
    "group_id" UUID NOT NULL,
    "occurred_at" TIMESTAMPTZ(3) NOT NULL,
    "log_id" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "identity_id" UUID NOT NULL,
    "grade" SMALLINT NOT NULL,
    "since" TIMESTAMPTZ(3) NOT NULL,
    "label" TEXT,

    CONSTRAINT "detection_hits_pkey" PRIMARY KEY ("group_id","occurred_at","log_id")
);

-- CreateTable
CREATE TABLE "detection_days" (
    "group_id" UUID NOT NULL,
    "day" INTEGER NOT NULL,
    "summary" JSONB NOT NULL,

    CONSTRAINT "detection_days_pkey" PRIMARY KEY ("group_id","day")
);

-- CreateTable
CREATE TABLE "triage" (
    "finding_id" UUID NOT NULL,
    "status" TEXT NOT NULL,
    "verdict" TEXT,
    "assignee" TEXT,
    "snoozed_until" TIMESTAMPTZ(3),
    "seen_version" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "triage_pkey" PRIMARY KEY ("finding_id")
);

-- CreateTable
CREATE TABLE "login_judgements" (
    "finding_id" UUID NOT NULL,
    "login_id" UUID NOT NULL,
    "identity_id" UUID NOT NULL,
    "occurred_at" TIMESTAMPTZ(3) NOT NULL,
    "country_code" TEXT,
    "judgement" TEXT NOT NULL,

    CONSTRAINT "login_judgements_pkey" PRIMARY KEY ("finding_id","login_id")
);

-- CreateTable
CREATE TABLE "risk_settings" (
    "effective_from" TIMESTAMPTZ(3) NOT NULL,
    "points" JSONB NOT NULL,

    CONSTRAINT "risk_settings_pkey" PRIMARY KEY ("effective_from")
);

-- CreateTable
CREATE TABLE "network_lists" (
    "name" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "cidrs" TEXT[],
    "asns" INTEGER[],
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "network_lists_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "finding_notes" (
    "id" UUID NOT NULL,
    "finding_id" UUID NOT NULL,
    "author" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "finding_notes_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "retention_rules" (
    "kind" TEXT NOT NULL,
    "days" INTEGER NOT NULL,
    "last_run_at" TIMESTAMPTZ(3),
    "last_deleted" INTEGER,
    "last_kept" INTEGER,

    CONSTRAINT "retention_rules_pkey" PRIMARY KEY ("kind")
);

-- CreateTable
CREATE TABLE "saved_views" (
    "id" UUID NOT NULL,
    "list" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "query" TEXT NOT NULL,
    "shared" BOOLEAN NOT NULL,
    "owner_id" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "saved_views_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "users_email_key" ON "users"("email");

-- CreateIndex
CREATE UNIQUE INDEX "sessions_token_key" ON "sessions"("token");

-- CreateIndex
CREATE INDEX "sessions_user_id_idx" ON "sessions"("user_id");

-- CreateIndex
CREATE INDEX "credentials_user_id_idx" ON "credentials"("user_id");

-- CreateIndex
CREATE UNIQUE INDEX "credentials_provider_id_account_id_key" ON "credentials"("provider_id", "account_id");

-- CreateIndex
CREATE UNIQUE INDEX "two_factors_user_id_key" ON "two_factors"("user_id");

-- CreateIndex
CREATE INDEX "verifications_identifier_idx" ON "verifications"("identifier");

-- CreateIndex
CREATE INDEX "sign_in_attempts_address_idx" ON "sign_in_attempts"("address");

-- CreateIndex
CREATE INDEX "sign_in_attempts_at_idx" ON "sign_in_attempts"("at");

-- CreateIndex
CREATE UNIQUE INDEX "api_tokens_hash_key" ON "api_tokens"("hash");

-- CreateIndex
CREATE INDEX "source_secrets_source_slug_idx" ON "source_secrets"("source_slug");

-- CreateIndex
CREATE UNIQUE INDEX "destinations_name_key" ON "destinations"("name");

-- CreateIndex
CREATE INDEX "alert_marks_expires_idx" ON "alert_marks"("expires");

-- CreateIndex
CREATE INDEX "alerts_delivery_id_destination_id_idx" ON "alerts"("delivery_id", "destination_id");

-- CreateIndex
CREATE INDEX "alerts_identity_id_idx" ON "alerts"("identity_id");

-- CreateIndex
CREATE INDEX "deliveries_state_due_at_idx" ON "deliveries"("state", "due_at");

-- CreateIndex
CREATE INDEX "deliveries_destination_id_created_at_idx" ON "deliveries"("destination_id", "created_at");

-- CreateIndex
CREATE INDEX "account_locks_identity_id_idx" ON "account_locks"("identity_id");

-- CreateIndex
CREATE INDEX "account_locks_created_at_idx" ON "account_locks"("created_at");

-- CreateIndex
CREATE INDEX "account_locks_due_at_idx" ON "account_locks"("due_at");

-- CreateIndex
CREATE INDEX "events_received_at_idx" ON "events"("received_at");

-- CreateIndex
CREATE INDEX "events_source_received_at_idx" ON "events"("source", "received_at");

-- CreateIndex
CREATE INDEX "events_problem_idx" ON "events"("problem");

-- CreateIndex
CREATE INDEX "identities_email_idx" ON "identities"("email");

-- CreateIndex
CREATE INDEX "identities_person_id_idx" ON "identities"("person_id");

-- CreateIndex
CREATE INDEX "identities_source_idx" ON "identities"("source");

-- CreateIndex
CREATE INDEX "people_email_idx" ON "people"("email");

-- CreateIndex
CREATE INDEX "people_aliases_idx" ON "people" USING GIN ("aliases");

-- CreateIndex
CREATE INDEX "logins_id_idx" ON "logins"("id");

-- CreateIndex
CREATE INDEX "logins_occurred_at_id_idx" ON "logins"("occurred_at", "id" DESC);

-- CreateIndex
CREATE INDEX "logins_ip_occurred_at_success_idx" ON "logins"("ip", "occurred_at", "success");

-- CreateIndex
CREATE INDEX "logins_ip_block_occurred_at_idx" ON "logins"("ip_block", "occurred_at") WHERE ("ip_block" IS NOT NULL);

-- CreateIndex
CREATE INDEX "logins_country_code_occurred_at_idx" ON "logins"("country_code", "occurred_at");

-- CreateIndex
CREATE INDEX "logins_username_lower_occurred_at_idx" ON "logins"("username_lower", "occurred_at");

-- CreateIndex
CREATE INDEX "logins_user_agent_id_occurred_at_idx" ON "logins"("user_agent_id", "occurred_at");

-- CreateIndex
CREATE INDEX "logins_risk_level_occurred_at_idx" ON "logins"("risk_level", "occurred_at") WHERE ("risk_level" != 'low');

-- CreateIndex
CREATE INDEX "logins_risky_idx" ON "logins"("occurred_at") WHERE ((risk_level <> 'low'::text) OR (risk_score >= 30));

-- CreateIndex
CREATE INDEX "logins_risk_score_idx" ON "logins"("risk_score");

-- CreateIndex
CREATE INDEX "logins_risk_factors_idx" ON "logins" USING GIN ("risk_factors");

-- CreateIndex
CREATE INDEX "login_counts_grain_occurred_at_cube_idx" ON "login_counts"("grain", "occurred_at", "cube");

-- CreateIndex
CREATE INDEX "login_echoes_identity_id_occurred_at_idx" ON "login_echoes"("identity_id", "occurred_at");

-- CreateIndex
CREATE INDEX "apps_source_external_id_idx" ON "apps"("source", "external_id");

-- CreateIndex
CREATE INDEX "accounts_source_external_id_idx" ON "accounts"("source", "external_id");

-- CreateIndex
CREATE INDEX "accounts_source_app_id_idx" ON "accounts"("source", "app_id");

-- CreateIndex
CREATE INDEX "accounts_identity_id_idx" ON "accounts"("identity_id");

-- CreateIndex
CREATE INDEX "accounts_password_id_idx" ON "accounts"("password_id");

-- CreateIndex
CREATE INDEX "browsers_identity_id_idx" ON "browsers"("identity_id");

-- CreateIndex
CREATE INDEX "inventory_items_identity_id_idx" ON "inventory_items"("identity_id");

-- CreateIndex
CREATE INDEX "findings_identity_id_idx" ON "findings"("identity_id");

-- CreateIndex
CREATE INDEX "findings_source_account_id_idx" ON "findings"("source", "account_id");

-- CreateIndex
CREATE INDEX "findings_source_app_id_idx" ON "findings"("source", "app_id");

-- CreateIndex
CREATE INDEX "findings_first_seen_at_idx" ON "findings"("first_seen_at");

-- CreateIndex
CREATE INDEX "finding_changes_identity_id_idx" ON "finding_changes"("identity_id");

-- CreateIndex
CREATE INDEX "finding_changes_occurred_at_idx" ON "finding_changes"("occurred_at");

-- CreateIndex
CREATE INDEX "entity_events_entity_id_idx" ON "entity_events"("entity_id");

-- CreateIndex
CREATE INDEX "entity_events_identity_id_idx" ON "entity_events"("identity_id");

-- CreateIndex
CREATE INDEX "entity_events_occurred_at_id_idx" ON "entity_events"("occurred_at", "id" DESC);

-- CreateIndex
CREATE INDEX "control_events_occurred_at_id_idx" ON "control_events"("occurred_at", "id" DESC);

-- CreateIndex
CREATE INDEX "control_events_identity_id_occurred_at_idx" ON "control_events"("identity_id", "occurred_at");

-- CreateIndex
CREATE INDEX "control_events_ip_idx" ON "control_events"("ip");

-- CreateIndex
CREATE INDEX "audit_events_occurred_at_id_idx" ON "audit_events"("occurred_at", "id" DESC);

-- CreateIndex
CREATE INDEX "audit_events_identity_id_occurred_at_idx" ON "audit_events"("identity_id", "occurred_at");

-- CreateIndex
CREATE INDEX "audit_events_actor_identity_id_idx" ON "audit_events"("actor_identity_id");

-- CreateIndex
CREATE INDEX "audit_events_log_id_idx" ON "audit_events"("log_id");

-- CreateIndex
CREATE INDEX "audit_events_target_id_idx" ON "audit_events"("target_id");

-- CreateIndex
CREATE INDEX "rescores_live_idx" ON "rescores"("live");

-- CreateIndex
CREATE INDEX "risk_signals_identity_id_occurred_at_idx" ON "risk_signals"("identity_id", "occurred_at");

-- CreateIndex
CREATE INDEX "country_uses_country_code_first_at_idx" ON "country_uses"("country_code", "first_at");

-- CreateIndex
CREATE INDEX "detection_hits_group_id_grade_occurred_at_idx" ON "detection_hits"("group_id", "grade", "occurred_at");

-- CreateIndex
CREATE INDEX "detection_hits_log_id_idx" ON "detection_hits"("log_id");

-- CreateIndex
CREATE INDEX "detection_hits_identity_id_idx" ON "detection_hits"("identity_id");

-- CreateIndex
CREATE INDEX "login_judgements_identity_id_idx" ON "login_judgements"("identity_id");

-- CreateIndex
CREATE INDEX "finding_notes_finding_id_idx" ON "finding_notes"("finding_id");

-- CreateIndex
CREATE UNIQUE INDEX "saved_views_owner_id_list_name_key" ON "saved_views"("owner_id", "list", "name");

-- AddForeignKey
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "credentials" ADD CONSTRAINT "credentials_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "two_factors" ADD CONSTRAINT "two_factors_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "source_secrets" ADD CONSTRAINT "source_secrets_source_slug_fkey" FOREIGN KEY ("source_slug") REFERENCES "sources"("slug") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "source_rejections" ADD CONSTRAINT "source_rejections_source_slug_fkey" FOREIGN KEY ("source_slug") REFERENCES "sources"("slug") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "pulls" ADD CONSTRAINT "pulls_source_slug_fkey" FOREIGN KEY ("source_slug") REFERENCES "sources"("slug") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "pulled_objects" ADD CONSTRAINT "pulled_objects_source_fkey" FOREIGN KEY ("source") REFERENCES "pulls"("source_slug") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "alert_rules" ADD CONSTRAINT "alert_rules_destination_id_fkey" FOREIGN KEY ("destination_id") REFERENCES "destinations"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "alerts" ADD CONSTRAINT "alerts_destination_id_fkey" FOREIGN KEY ("destination_id") REFERENCES "destinations"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "alerts" ADD CONSTRAINT "alerts_delivery_id_fkey" FOREIGN KEY ("delivery_id") REFERENCES "deliveries"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_destination_id_fkey" FOREIGN KEY ("destination_id") REFERENCES "destinations"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "source_watches" ADD CONSTRAINT "source_watches_source_slug_fkey" FOREIGN KEY ("source_slug") REFERENCES "sources"("slug") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lock_apis" ADD CONSTRAINT "lock_apis_source_slug_fkey" FOREIGN KEY ("source_slug") REFERENCES "sources"("slug") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "account_locks" ADD CONSTRAINT "account_locks_source_slug_fkey" FOREIGN KEY ("source_slug") REFERENCES "sources"("slug") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "saved_views" ADD CONSTRAINT "saved_views_owner_id_fkey" FOREIGN KEY ("owner_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;
