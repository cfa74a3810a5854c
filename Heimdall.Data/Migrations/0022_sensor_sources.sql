-- Other agencies' services, from which observations are pulled.
CREATE TABLE heimdall_sensors.sources (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name text NOT NULL UNIQUE,
    -- Its address, and what is wanted of it.
    settings json NOT NULL,
    -- A secret without a user is a token.
    peer_user text,
    peer_secret text,
    revision integer NOT NULL DEFAULT 1,
    is_paused boolean NOT NULL DEFAULT false,
    -- Null once a period with an end has been pulled.
    due timestamptz DEFAULT now(),
    -- The run that has it, and until when unless that run says it is still alive. A lock would tie up a connection for as long as a peer is slow.
    lease uuid,
    leased_until timestamptz,
    last_success timestamptz,
    -- Runs in a row that failed.
    failures integer NOT NULL DEFAULT 0,
    last_failure text,
    last_failure_time timestamptz,
    stored bigint NOT NULL DEFAULT 0,
    warnings text[] NOT NULL DEFAULT '{}'
);

-- How far each of a source's procedures has been pulled. It is committed with the observations.
CREATE TABLE heimdall_sensors.pulls (
    source bigint REFERENCES heimdall_sensors.sources ON DELETE CASCADE,
    procedure text,
    state json NOT NULL,
    PRIMARY KEY (source, procedure)
);
