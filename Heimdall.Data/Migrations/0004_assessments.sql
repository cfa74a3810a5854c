-- One row for each finished run, which is never changed. An assessment is the latest run with its name.
CREATE TABLE heimdall.assessment_runs (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name text NOT NULL,
    job json NOT NULL,
    rules json NOT NULL,
    summary json NOT NULL,
    is_public boolean NOT NULL,
    group_sets jsonb NOT NULL,
    author text NOT NULL,
    finished timestamptz NOT NULL DEFAULT clock_timestamp()
);

CREATE INDEX ON heimdall.assessment_runs (name, id);
