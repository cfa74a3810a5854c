-- One table for each layer. Its columns are fid, geom, f1, f2…; users' names stay out of SQL.
CREATE SCHEMA heimdall_layers;

CREATE SEQUENCE heimdall.layer_versions;

CREATE TABLE heimdall.layers (
    name text PRIMARY KEY,
    kind text NOT NULL CHECK (kind IN ('vector', 'table', 'raster')),
    title text,
    abstract text,
    fields jsonb NOT NULL,
    geometry_type integer NOT NULL,
    families integer[] NOT NULL,
    has_heights boolean NOT NULL,
    srid integer NOT NULL,
    extent double precision[],
    lonlat_extent double precision[],
    feature_count bigint NOT NULL,
    grid jsonb,
    id_field text,
    time_field text,
    styles text[] NOT NULL,
    assessment text,
    is_public boolean NOT NULL,
    group_sets jsonb NOT NULL,
    table_schema text NOT NULL,
    table_name text NOT NULL,
    id_column text NOT NULL,
    geometry_column text NOT NULL,
    version bigint NOT NULL DEFAULT nextval('heimdall.layer_versions'),
    modified timestamptz NOT NULL DEFAULT now()
);

CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON heimdall.layers
    EXECUTE FUNCTION heimdall.announce_change('layers');

-- A replaced layer's table outlives its name for a while, for the requests and assessments still reading it.
CREATE TABLE heimdall.retired_tables (
    table_name text PRIMARY KEY,
    retired timestamptz NOT NULL DEFAULT now()
);

-- Reference systems without an EPSG code. Only grids stay in one, since a grid is never resampled.
CREATE TABLE heimdall.local_crs (
    srid integer GENERATED ALWAYS AS IDENTITY (START WITH 1000000) PRIMARY KEY,
    definition text NOT NULL
);

-- Null where ST_Transform would raise an error: far outside a projection's domain. Each side is an EPSG code or WKT.
CREATE FUNCTION heimdall.try_transform(shape geometry, source text, target text) RETURNS geometry
LANGUAGE plpgsql IMMUTABLE STRICT AS $$
BEGIN
    IF source ~ '^[0-9]+$' AND target ~ '^[0-9]+$' THEN
        RETURN ST_Transform(ST_SetSRID(shape, source::integer), target::integer);
    END IF;
    RETURN ST_Transform(shape,
        CASE WHEN source ~ '^[0-9]+$' THEN 'EPSG:' || source ELSE source END,
        CASE WHEN target ~ '^[0-9]+$' THEN 'EPSG:' || target ELSE target END);
EXCEPTION WHEN internal_error THEN
    RETURN NULL;
END $$;
