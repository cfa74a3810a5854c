-- The transaction that last wrote or deleted each scenario. Held against a snapshot of the database, it tells a server
-- exactly which scenarios its matching index has yet to see, in whatever order the writers committed.
CREATE TABLE heimdall_records.scenario_revisions (
    fid bigint PRIMARY KEY,
    writer xid8 NOT NULL
);

CREATE INDEX ON heimdall_records.scenario_revisions (writer);

CREATE FUNCTION heimdall.note_scenario_revisions() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO heimdall_records.scenario_revisions SELECT fid, pg_current_xact_id() FROM changed
    ON CONFLICT (fid) DO UPDATE SET writer = excluded.writer;
    RETURN NULL;
END $$;

CREATE TRIGGER note_inserts AFTER INSERT ON heimdall_records.scenarios
    REFERENCING NEW TABLE AS changed EXECUTE FUNCTION heimdall.note_scenario_revisions();
CREATE TRIGGER note_updates AFTER UPDATE ON heimdall_records.scenarios
    REFERENCING NEW TABLE AS changed EXECUTE FUNCTION heimdall.note_scenario_revisions();
CREATE TRIGGER note_deletes AFTER DELETE ON heimdall_records.scenarios
    REFERENCING OLD TABLE AS changed EXECUTE FUNCTION heimdall.note_scenario_revisions();
