CREATE SEQUENCE heimdall.follow_turns;

-- The assessments that run again when an input changes. What each last read is in the summary of its latest run.
CREATE TABLE heimdall.followed_assessments (
    name text PRIMARY KEY,
    job json NOT NULL,
    author text NOT NULL,
    turn bigint NOT NULL DEFAULT nextval('heimdall.follow_turns'),
    failure text,
    failed_versions text,
    retry timestamptz
);

-- A job of the ISAS API. Its GOIs and footprints are layers, and its result is the assessment isas_ID.
CREATE TABLE heimdall.isas_jobs (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name text NOT NULL DEFAULT 'Impact summary',
    isa_types text[] NOT NULL DEFAULT '{all}',
    configuration json NOT NULL DEFAULT '{}',
    is_public boolean NOT NULL DEFAULT false,
    group_sets jsonb NOT NULL DEFAULT '[]',
    author text NOT NULL,
    created timestamptz NOT NULL DEFAULT now(),
    -- The background job that last processed it, which is not kept for ever.
    run uuid
);
