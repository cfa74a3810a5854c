-- Who changed what. It goes by the layer's name, and outlives the layer. An update holds only the values that it set.
CREATE TABLE heimdall.layer_changes (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    layer text NOT NULL,
    table_name text NOT NULL,
    author text NOT NULL,
    changed timestamptz NOT NULL DEFAULT statement_timestamp(),
    action text NOT NULL CHECK (action IN ('insert', 'update', 'delete', 'append', 'replace', 'remove')),
    feature bigint,
    values_before json,
    values_after json,
    geometry_before geometry,
    geometry_after geometry
);

CREATE INDEX ON heimdall.layer_changes (layer, id);

-- A lock stays here for a while after it expires, so that its holder can be told what happened.
CREATE TABLE heimdall.feature_locks (
    id text PRIMARY KEY,
    holder text NOT NULL,
    duration interval NOT NULL,
    expires timestamptz NOT NULL
);

-- These two go by table, not by name: in a layer that replaces another, the same id is another feature.
CREATE TABLE heimdall.locked_features (
    table_name text NOT NULL,
    feature bigint NOT NULL,
    lock_id text NOT NULL REFERENCES heimdall.feature_locks ON DELETE CASCADE,
    PRIMARY KEY (table_name, feature)
);

CREATE INDEX ON heimdall.locked_features (lock_id);

CREATE TABLE heimdall.gml_properties (
    table_name text NOT NULL,
    feature bigint NOT NULL,
    property text NOT NULL CHECK (property IN ('description', 'identifier', 'name')),
    value text NOT NULL,
    code_space text,
    PRIMARY KEY (table_name, feature, property)
);

-- The geometry with its points (0), lines (1) or areas (2) exchanged for others, or for none.
CREATE FUNCTION heimdall.with_part(whole geometry, dimension integer, part geometry) RETURNS geometry
LANGUAGE sql IMMUTABLE AS $$
    WITH pieces AS (
        SELECT TRUE AS is_kept, path, geom FROM ST_Dump(whole) WHERE ST_Dimension(geom) <> dimension
        UNION ALL SELECT FALSE, path, geom FROM ST_Dump(part))
    SELECT CASE WHEN bool_or(is_kept)
        THEN ST_ForceCollection(ST_Collect(
            CASE WHEN ST_NDims(whole) > 2 OR ST_NDims(part) > 2 THEN ST_Force3D(geom) ELSE geom END ORDER BY NOT is_kept, path))
        ELSE part END
    FROM pieces
$$;
