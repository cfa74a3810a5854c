-- The definition is the StoredQueryDefinition element of WFS 2.0, as it was sent.
CREATE TABLE heimdall.stored_queries (
    id text PRIMARY KEY,
    definition text NOT NULL,
    author text NOT NULL,
    created timestamptz NOT NULL DEFAULT now()
);
