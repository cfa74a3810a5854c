-- A notice that is replayed after this time is called expired.
ALTER TABLE heimdall.notices ADD expires timestamptz;

-- What feeds, pages and mail say of a sent alert, so that they need not read its CAP with all its pictures.
CREATE TABLE heimdall_records.alert_bulletins (
    alert bigint PRIMARY KEY REFERENCES heimdall_records.own_alerts,
    texts json NOT NULL,
    -- A whole second, later than that of every alert committed before it. It is the feeds' Last-Modified.
    stamp timestamptz NOT NULL UNIQUE,
    -- Null for an alert that is not in the feeds.
    listed_until timestamptz
);

CREATE INDEX ON heimdall_records.alert_bulletins (listed_until);

CREATE TABLE heimdall_records.access_points (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name text NOT NULL,
    description text,
    address text NOT NULL,
    format text NOT NULL,
    is_trusted boolean NOT NULL,
    user_name text,
    password text
);

CREATE UNIQUE INDEX ON heimdall_records.access_points (lower(name));

CREATE TABLE heimdall_records.alert_subscribers (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name text,
    address text NOT NULL,
    language text,
    user_name text REFERENCES heimdall.users ON DELETE SET NULL,
    groups text[] NOT NULL
);

CREATE UNIQUE INDEX ON heimdall_records.alert_subscribers (lower(address));

-- One alert for one receiver. It holds no body and no address: those are looked up for each attempt.
CREATE TABLE heimdall_records.alert_deliveries (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    uid uuid NOT NULL DEFAULT gen_random_uuid(),
    alert bigint NOT NULL REFERENCES heimdall_records.own_alerts,
    channel text NOT NULL,
    -- The subscriber or the access point, which may have been removed since; 0 for the feed and the stream.
    receiver bigint NOT NULL,
    made timestamptz NOT NULL DEFAULT clock_timestamp(),
    deadline timestamptz NOT NULL,
    attempts integer NOT NULL DEFAULT 0,
    due timestamptz NOT NULL DEFAULT now(),
    -- A server renews this while its attempt is under way, so it soon passes when that server dies.
    held_until timestamptz NOT NULL DEFAULT '-infinity',
    state text NOT NULL DEFAULT 'waiting' CHECK (state IN ('waiting', 'successful', 'given up', 'withdrawn')),
    failure text,
    failed timestamptz
);

CREATE INDEX ON heimdall_records.alert_deliveries (channel, attempts, id) WHERE state = 'waiting';
CREATE INDEX ON heimdall_records.alert_deliveries (channel, receiver, id) WHERE state = 'waiting';
CREATE INDEX ON heimdall_records.alert_deliveries (alert);
CREATE TRIGGER announce AFTER INSERT ON heimdall_records.alert_deliveries EXECUTE FUNCTION heimdall.announce_change('alert deliveries');
