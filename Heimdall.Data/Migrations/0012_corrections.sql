-- What operators said instead of what was computed. One that is withdrawn or replaced stays, with its end.
CREATE TABLE heimdall.corrections (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    assessment text NOT NULL,
    layer text NOT NULL,
    -- The feature is known by that field's value, or with no field by its id; the digest of its geometry then tells if the id has passed to another.
    id_field text,
    feature text NOT NULL,
    shape text,
    field text NOT NULL,
    value json NOT NULL,
    reason text,
    author text NOT NULL,
    made timestamptz NOT NULL DEFAULT statement_timestamp(),
    -- All the feature's computed values: when the correction was made, and in the latest run. The layer holds only what shows.
    computed_then json NOT NULL,
    computed_now json,
    shown json,
    state text NOT NULL DEFAULT 'standing' CHECK (state IN ('standing', 'review', 'dormant')),
    ended timestamptz,
    ended_by text
);

CREATE INDEX ON heimdall.corrections (assessment);
CREATE UNIQUE INDEX ON heimdall.corrections (layer, coalesce(id_field, ''), md5(feature), field) WHERE ended IS NULL;
