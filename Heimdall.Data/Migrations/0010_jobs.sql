-- The truth about every job. Hangfire's queue, in the schema heimdall_queue, only says which to look at next.
CREATE TABLE heimdall.jobs (
    id uuid PRIMARY KEY,
    process text NOT NULL,
    owner text NOT NULL,
    -- A user's job runs with the rights that the user has then. Any other runs with the role and groups kept here.
    account text REFERENCES heimdall.users ON DELETE CASCADE,
    role text NOT NULL,
    groups text[] NOT NULL,
    address text NOT NULL,
    form text,
    status text NOT NULL DEFAULT 'accepted' CHECK (status IN ('accepted', 'running', 'successful', 'failed', 'dismissed')),
    message text,
    percent integer,
    is_mistake boolean NOT NULL DEFAULT false,
    attempts integer NOT NULL DEFAULT 0,
    created timestamptz NOT NULL DEFAULT clock_timestamp(),
    -- When to put it in the queue again, unless a worker has it by then.
    due timestamptz NOT NULL DEFAULT now() + interval '30 seconds',
    started timestamptz,
    finished timestamptz
);

CREATE INDEX ON heimdall.jobs (due) WHERE finished IS NULL;
CREATE INDEX ON heimdall.jobs (created);

CREATE TABLE heimdall.job_values (
    job uuid NOT NULL REFERENCES heimdall.jobs ON DELETE CASCADE,
    is_output boolean NOT NULL,
    position integer NOT NULL,
    id text NOT NULL,
    content bytea NOT NULL,
    media_type text,
    href text,
    PRIMARY KEY (job, is_output, position)
);
