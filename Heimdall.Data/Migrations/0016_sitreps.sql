-- Situation reports as they were received. Each is seen by whoever sees its scenario.
CREATE TABLE heimdall_records.sitreps (
    fid bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    scenario bigint NOT NULL REFERENCES heimdall_records.scenarios ON DELETE CASCADE,
    snapshot bigint REFERENCES heimdall_records.snapshots ON DELETE SET NULL,
    identifier text NOT NULL,
    sender text NOT NULL,
    incident text NOT NULL,
    title text,
    status text NOT NULL,
    kinds text[] NOT NULL,
    time timestamptz NOT NULL,
    -- It holds a snapshot from another Heimdall.
    is_whole boolean NOT NULL,
    received timestamptz NOT NULL DEFAULT date_trunc('milliseconds', clock_timestamp()),
    author text NOT NULL,
    original bytea NOT NULL,
    digest bytea NOT NULL GENERATED ALWAYS AS (sha256(original)) STORED,
    UNIQUE (scenario, digest)
);

CREATE INDEX ON heimdall_records.sitreps (snapshot);
