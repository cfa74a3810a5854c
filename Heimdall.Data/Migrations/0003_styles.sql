-- A layer's own styles, as they were uploaded. They are reached only through their layer, and so are seen by whoever sees it.
CREATE TABLE heimdall.styles (
    layer text REFERENCES heimdall.layers (name) ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED,
    name text,
    sld bytea NOT NULL,
    PRIMARY KEY (layer, name)
);

-- A style that its layer no longer lists must not come back with a later layer of that name.
CREATE FUNCTION heimdall.drop_unlisted_styles() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    DELETE FROM heimdall.styles WHERE layer = NEW.name AND name <> ALL (NEW.styles);
    RETURN NULL;
END $$;

CREATE TRIGGER drop_unlisted_styles AFTER UPDATE ON heimdall.layers
    FOR EACH ROW EXECUTE FUNCTION heimdall.drop_unlisted_styles();
