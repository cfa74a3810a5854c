-- Columns bear their attributes' names. Lists and the members of an object are spelt as the JSON API spells them.
CREATE TABLE heimdall_records.scenarios (
    fid bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    geom geometry(Geometry, 4326),
    uid uuid NOT NULL UNIQUE DEFAULT gen_random_uuid(),
    audience integer NOT NULL REFERENCES heimdall.audiences,
    author text,
    modified timestamptz NOT NULL DEFAULT clock_timestamp(),
    name text NOT NULL,
    type text NOT NULL,
    hazardtype text NOT NULL,
    description text,
    ongoing boolean,
    phase text,
    status text,
    urgency text,
    hazardtime timestamptz,
    hazardbuffer double precision,
    firetype text,
    intensity double precision,
    rateofspread double precision,
    spotting boolean,
    spottingdistance double precision,
    depth double precision,
    velocity double precision,
    volume double precision,
    conditions jsonb,
    impact integer,
    risklevel text,
    casualties integer,
    injured integer,
    affectedarea double precision,
    credibility double precision,
    origin text,
    products jsonb
);

CREATE INDEX ON heimdall_records.scenarios USING gist (geom);
CREATE INDEX ON heimdall_records.scenarios (name);
CREATE INDEX ON heimdall_records.scenarios (modified);

-- A record's audience is its scenario's. Only a lesson may have no scenario, and then has its own.
CREATE TABLE heimdall_records.responseplans (
    fid bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    uid uuid NOT NULL UNIQUE DEFAULT gen_random_uuid(),
    audience integer NOT NULL REFERENCES heimdall.audiences,
    author text,
    modified timestamptz NOT NULL DEFAULT clock_timestamp(),
    scenario bigint NOT NULL REFERENCES heimdall_records.scenarios ON DELETE CASCADE,
    name text,
    time timestamptz,
    situation text,
    strategy text,
    objectives jsonb,
    agencies jsonb
);

CREATE TABLE heimdall_records.decisions (
    fid bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    geom geometry(Geometry, 4326),
    uid uuid NOT NULL UNIQUE DEFAULT gen_random_uuid(),
    audience integer NOT NULL REFERENCES heimdall.audiences,
    author text,
    modified timestamptz NOT NULL DEFAULT clock_timestamp(),
    scenario bigint NOT NULL REFERENCES heimdall_records.scenarios ON DELETE CASCADE,
    responseplan bigint REFERENCES heimdall_records.responseplans ON DELETE SET NULL,
    level text,
    time timestamptz,
    description text
);

CREATE TABLE heimdall_records.measures (
    fid bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    geom geometry(Geometry, 4326),
    uid uuid NOT NULL UNIQUE DEFAULT gen_random_uuid(),
    audience integer NOT NULL REFERENCES heimdall.audiences,
    author text,
    modified timestamptz NOT NULL DEFAULT clock_timestamp(),
    scenario bigint NOT NULL REFERENCES heimdall_records.scenarios ON DELETE CASCADE,
    responseplan bigint REFERENCES heimdall_records.responseplans ON DELETE SET NULL,
    decision bigint REFERENCES heimdall_records.decisions ON DELETE SET NULL,
    type text,
    time timestamptz,
    description text,
    length double precision,
    width double precision,
    height double precision,
    material text,
    stability text,
    usefulness integer,
    evaluation text
);

CREATE TABLE heimdall_records.lessonslearnt (
    fid bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    uid uuid NOT NULL UNIQUE DEFAULT gen_random_uuid(),
    audience integer NOT NULL REFERENCES heimdall.audiences,
    author text,
    modified timestamptz NOT NULL DEFAULT clock_timestamp(),
    scenario bigint REFERENCES heimdall_records.scenarios ON DELETE CASCADE,
    level text,
    time timestamptz,
    description text,
    origin text
);

CREATE INDEX ON heimdall_records.responseplans (scenario);
CREATE INDEX ON heimdall_records.decisions (scenario);
CREATE INDEX ON heimdall_records.decisions (responseplan);
CREATE INDEX ON heimdall_records.decisions USING gist (geom);
CREATE INDEX ON heimdall_records.measures (scenario);
CREATE INDEX ON heimdall_records.measures (responseplan);
CREATE INDEX ON heimdall_records.measures (decision);
CREATE INDEX ON heimdall_records.measures USING gist (geom);
CREATE INDEX ON heimdall_records.lessonslearnt (scenario);

CREATE TABLE heimdall_records.related_scenarios (
    owner bigint REFERENCES heimdall_records.scenarios ON DELETE CASCADE,
    other bigint REFERENCES heimdall_records.scenarios ON DELETE CASCADE,
    PRIMARY KEY (owner, other)
);

CREATE TABLE heimdall_records.plan_lessons (
    owner bigint REFERENCES heimdall_records.responseplans ON DELETE CASCADE,
    other bigint REFERENCES heimdall_records.lessonslearnt ON DELETE CASCADE,
    PRIMARY KEY (owner, other)
);

CREATE INDEX ON heimdall_records.related_scenarios (other);
CREATE INDEX ON heimdall_records.plan_lessons (other);

-- By name, so that it holds for every later run.
CREATE TABLE heimdall_records.scenario_assessments (
    scenario bigint REFERENCES heimdall_records.scenarios ON DELETE CASCADE,
    assessment text,
    PRIMARY KEY (scenario, assessment)
);

CREATE INDEX ON heimdall_records.scenario_assessments (assessment);

CREATE FUNCTION heimdall.touch() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.modified := clock_timestamp();
    RETURN NEW;
END $$;

CREATE FUNCTION heimdall.take_scenario_audience() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.audience := coalesce((SELECT audience FROM heimdall_records.scenarios WHERE fid = NEW.scenario), NEW.audience);
    RETURN NEW;
END $$;

CREATE FUNCTION heimdall.pass_audience_on() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    UPDATE heimdall_records.responseplans SET audience = NEW.audience WHERE scenario = NEW.fid;
    UPDATE heimdall_records.decisions SET audience = NEW.audience WHERE scenario = NEW.fid;
    UPDATE heimdall_records.measures SET audience = NEW.audience WHERE scenario = NEW.fid;
    UPDATE heimdall_records.lessonslearnt SET audience = NEW.audience WHERE scenario = NEW.fid;
    RETURN NULL;
END $$;

CREATE TRIGGER pass_audience_on AFTER UPDATE ON heimdall_records.scenarios
    FOR EACH ROW WHEN (OLD.audience <> NEW.audience) EXECUTE FUNCTION heimdall.pass_audience_on();
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON heimdall_records.scenarios
    EXECUTE FUNCTION heimdall.announce_change('scenarios');

DO $$
DECLARE
    kind text;
BEGIN
    FOREACH kind IN ARRAY ARRAY['scenarios', 'responseplans', 'decisions', 'measures', 'lessonslearnt'] LOOP
        EXECUTE format('CREATE TRIGGER touch BEFORE UPDATE ON heimdall_records.%I FOR EACH ROW EXECUTE FUNCTION heimdall.touch()', kind);
        EXECUTE format(
            'CREATE FUNCTION heimdall_records.%1$I(audiences integer[]) RETURNS SETOF heimdall_records.%1$I LANGUAGE sql STABLE PARALLEL SAFE '
            'AS ''SELECT * FROM heimdall_records.%1$I WHERE audience = ANY($1)''', kind);
        IF kind <> 'scenarios' THEN
            EXECUTE format(
                'CREATE TRIGGER take_audience BEFORE INSERT OR UPDATE ON heimdall_records.%I FOR EACH ROW EXECUTE FUNCTION heimdall.take_scenario_audience()', kind);
        END IF;
    END LOOP;
END $$;

-- Never changed. The document is the snapshot without its assessments, each of which has readers of its own.
CREATE TABLE heimdall_records.snapshots (
    fid bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    uid uuid NOT NULL UNIQUE,
    scenario bigint NOT NULL REFERENCES heimdall_records.scenarios ON DELETE CASCADE,
    number integer NOT NULL,
    time timestamptz NOT NULL,
    author text,
    description text,
    document json NOT NULL,
    UNIQUE (scenario, number)
);

-- The layers are descriptions of copies in heimdall_layers, which snapshots share while a layer keeps its version.
CREATE TABLE heimdall_records.snapshot_assessments (
    snapshot bigint REFERENCES heimdall_records.snapshots ON DELETE CASCADE,
    name text,
    audience integer NOT NULL REFERENCES heimdall.audiences,
    -- Its evolution tells of the snapshot before as well.
    evolution_audience integer NOT NULL REFERENCES heimdall.audiences,
    state json NOT NULL,
    job json,
    layers bigint[] NOT NULL,
    PRIMARY KEY (snapshot, name)
);

CREATE INDEX ON heimdall_records.snapshot_assessments USING gin (layers);

CREATE TABLE heimdall_records.frozen_layers (LIKE heimdall.layers, PRIMARY KEY (version));
