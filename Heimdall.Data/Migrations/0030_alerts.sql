-- The alerts that are composed here. One is a draft until it has been sent.
CREATE TABLE heimdall_records.own_alerts (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    incident text NOT NULL,
    message text NOT NULL,
    identifier text NOT NULL UNIQUE,
    draft json NOT NULL,
    -- Of a draft, the operators who may work on it; of one that is sent, all who may read it.
    audience integer NOT NULL REFERENCES heimdall.audiences,
    -- All who have changed it, and last the one who did so last.
    authors text[] NOT NULL,
    modified timestamptz NOT NULL DEFAULT clock_timestamp(),
    approved_by text,
    sent timestamptz,
    sent_by text,
    expires timestamptz,
    -- The message as it went out, with its signature if it has one.
    cap bytea,
    -- The later message that updated, cancelled or released it.
    ended_by bigint REFERENCES heimdall_records.own_alerts,
    UNIQUE (incident, message)
);

CREATE INDEX ON heimdall_records.own_alerts (sent);

CREATE TABLE heimdall_records.alert_attachments (
    alert bigint REFERENCES heimdall_records.own_alerts ON DELETE CASCADE,
    name text,
    media_type text NOT NULL,
    content bytea NOT NULL,
    added timestamptz NOT NULL DEFAULT clock_timestamp(),
    PRIMARY KEY (alert, name)
);

CREATE TABLE heimdall_records.alert_reads (
    alert bigint REFERENCES heimdall_records.own_alerts ON DELETE CASCADE,
    reader text,
    first_read timestamptz NOT NULL DEFAULT now(),
    acknowledged timestamptz,
    PRIMARY KEY (alert, reader)
);

CREATE FUNCTION heimdall.keep_sent_alert() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE 'An alert that has been sent never changes';
END $$;

CREATE TRIGGER keep BEFORE DELETE OR UPDATE OF incident, message, identifier, draft, audience, authors, approved_by, sent, sent_by, expires, cap ON heimdall_records.own_alerts
    FOR EACH ROW WHEN (OLD.sent IS NOT NULL) EXECUTE FUNCTION heimdall.keep_sent_alert();
