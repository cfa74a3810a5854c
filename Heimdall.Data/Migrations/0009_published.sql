-- For each table or view of the agency's own that is served in place: a function that presents it with the columns
-- of a layer and, when it is in another database, the foreign table behind that.
CREATE SCHEMA heimdall_published;

CREATE FUNCTION heimdall.unfit_geometry(shape geometry, id bigint) RETURNS geometry LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RAISE 'Row % of the table behind the layer is a % in EPSG:%, which is not what the table was last seen to hold', id, GeometryType(shape), ST_SRID(shape)
        USING ERRCODE = 'HD001';
END $$;
