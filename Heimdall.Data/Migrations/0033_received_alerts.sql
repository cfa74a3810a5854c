-- Documents as they came. One may hold several alerts, and is for those who may read them all.
CREATE TABLE heimdall_records.alert_originals (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    audience integer NOT NULL REFERENCES heimdall.audiences,
    content bytea NOT NULL
);

-- The messages that were received, and those that were sent from here. Our feeds and channels never read this table.
CREATE TABLE heimdall_records.alert_messages (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    own bigint UNIQUE REFERENCES heimdall_records.own_alerts,
    original bigint REFERENCES heimdall_records.alert_originals,
    audience integer NOT NULL REFERENCES heimdall.audiences,
    identifier text NOT NULL,
    sender text NOT NULL,
    sent timestamptz NOT NULL,
    status text NOT NULL,
    msg_type text NOT NULL,
    scope text NOT NULL,
    -- Of what it says, whatever the encoding or the envelope.
    digest text NOT NULL,
    refs json NOT NULL,
    referred text[] NOT NULL,
    message json NOT NULL,
    event text,
    headline text,
    severity text,
    urgency text,
    warnings text[] NOT NULL,
    source text NOT NULL,
    received timestamptz NOT NULL DEFAULT now(),
    ended timestamptz,
    ended_as text,
    ended_by bigint REFERENCES heimdall_records.alert_messages ON DELETE SET NULL,
    CHECK ((own IS NULL) <> (original IS NULL))
);

CREATE INDEX ON heimdall_records.alert_messages (identifier);
CREATE INDEX ON heimdall_records.alert_messages (sent);
CREATE INDEX ON heimdall_records.alert_messages (original);
CREATE INDEX ON heimdall_records.alert_messages (ended_by);
CREATE INDEX ON heimdall_records.alert_messages USING gin (referred);

-- What a message says of one area. With no geometry, the place is not known.
CREATE TABLE heimdall_records.alert_zones (
    fid bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    message bigint NOT NULL REFERENCES heimdall_records.alert_messages ON DELETE CASCADE,
    geom geometry,
    -- With a margin, since QGIS draws nothing beyond a layer's extent.
    bounds geometry GENERATED ALWAYS AS (ST_Envelope(ST_ClipByBox2D(ST_Expand(geom, 0.05), 'BOX(-180 -90,180 90)'::box2d))) STORED,
    area text,
    language text NOT NULL,
    event text NOT NULL,
    severity text NOT NULL,
    urgency text NOT NULL,
    certainty text NOT NULL,
    headline text,
    instruction text,
    effective timestamptz NOT NULL,
    onset timestamptz NOT NULL,
    expires timestamptz
);

CREATE INDEX ON heimdall_records.alert_zones (message);
CREATE INDEX ON heimdall_records.alert_zones USING gist (geom);

CREATE VIEW heimdall_records.alert_states AS
    SELECT m.*, CASE WHEN m.own IS NULL THEN 'received' ELSE 'own' END AS origin, z."from", CASE WHEN z.zones > 0 THEN least(z.expires, m.ended) END AS until, z.located,
        CASE WHEN z.zones = 0 THEN 'notice' WHEN m.ended <= now() THEN m.ended_as WHEN z.is_active THEN 'active' WHEN z.is_coming THEN 'future' ELSE 'expired' END AS state
    FROM heimdall_records.alert_messages AS m, LATERAL (
        SELECT count(*) AS zones, min(effective) AS "from", nullif(max(coalesce(expires, 'infinity')), 'infinity') AS expires, bool_and(geom IS NOT NULL) AS located,
            bool_or(effective <= now() AND now() < coalesce(expires, 'infinity')) AS is_active, bool_or(effective > now() AND effective < coalesce(expires, 'infinity')) AS is_coming
        FROM heimdall_records.alert_zones WHERE message = m.id) AS z;

CREATE VIEW heimdall_records.alert_features AS
    SELECT z.fid, z.geom, m.audience, m.id AS message, CASE WHEN m.own IS NULL THEN 'received' ELSE 'own' END AS origin, m.identifier, m.sender, m.status, z.event, z.severity, z.urgency, z.certainty,
        CASE z.severity WHEN 'Extreme' THEN 'very high' WHEN 'Severe' THEN 'high' WHEN 'Moderate' THEN 'medium' WHEN 'Minor' THEN 'low' END AS level,
        z.headline, z.instruction, z.area, z.language, m.sent, z.onset, z.effective AS "from", least(z.expires, m.ended) AS until
    FROM heimdall_records.alert_zones AS z JOIN heimdall_records.alert_messages AS m ON m.id = z.message;

-- The catalogue takes each audience's count and extent from the relation with a layer's name. These spare it the outlines.
CREATE VIEW heimdall_records.alert_history AS
    SELECT m.audience, z.bounds AS geom FROM heimdall_records.alert_zones AS z JOIN heimdall_records.alert_messages AS m ON m.id = z.message;
CREATE VIEW heimdall_records.alerts AS SELECT * FROM heimdall_records.alert_history;

CREATE FUNCTION heimdall_records.alert_history(audiences integer[]) RETURNS SETOF heimdall_records.alert_features LANGUAGE sql STABLE PARALLEL SAFE
    AS 'SELECT * FROM heimdall_records.alert_features WHERE audience = ANY($1)';

-- What was in force at a time, or at some time since another; with none, what is in force now.
CREATE FUNCTION heimdall_records.alerts(audiences integer[], asked timestamptz, since timestamptz DEFAULT NULL) RETURNS SETOF heimdall_records.alert_features LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT * FROM heimdall_records.alert_features
    WHERE audience = ANY(audiences) AND "from" <= coalesce(asked, now()) AND greatest("from", coalesce(since, asked, now())) < coalesce(until, 'infinity')
$$;

-- A server takes a feed or a document by putting off when it is due, so what a killed one had taken comes round again.
CREATE TABLE heimdall_records.alert_feeds (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name text NOT NULL UNIQUE,
    url text NOT NULL,
    every interval NOT NULL,
    audience integer NOT NULL REFERENCES heimdall.audiences,
    due timestamptz NOT NULL DEFAULT now(),
    last_success timestamptz,
    is_failing boolean NOT NULL DEFAULT false,
    last_failure text,
    last_failure_time timestamptz,
    stored bigint NOT NULL DEFAULT 0,
    warnings text[] NOT NULL DEFAULT '{}'
);

CREATE TABLE heimdall_records.alert_feed_documents (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    feed bigint NOT NULL REFERENCES heimdall_records.alert_feeds ON DELETE CASCADE,
    -- Of the address and the entry's edition.
    digest text NOT NULL,
    url text NOT NULL,
    listed timestamptz NOT NULL DEFAULT now(),
    -- Null once it has been read.
    due timestamptz DEFAULT now(),
    failures integer NOT NULL DEFAULT 0,
    UNIQUE (feed, digest)
);

CREATE INDEX ON heimdall_records.alert_feed_documents (feed, due) WHERE due IS NOT NULL;
