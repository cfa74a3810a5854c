CREATE TABLE heimdall.users (
    name text PRIMARY KEY,
    role text NOT NULL CHECK (role IN ('admin', 'operator', 'responder', 'provider')),
    groups text[] NOT NULL,
    password_hash text NOT NULL,
    created timestamptz NOT NULL DEFAULT now()
);

-- A token is 256 random bits, so a fast hash protects it as well as a slow one would.
CREATE TABLE heimdall.tokens (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    user_name text NOT NULL REFERENCES heimdall.users ON DELETE CASCADE,
    label text NOT NULL,
    sha256 bytea NOT NULL UNIQUE,
    created timestamptz NOT NULL DEFAULT now(),
    expires timestamptz
);

-- Tells every server to drop what it has cached of a subject, whoever made the change.
CREATE FUNCTION heimdall.announce_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('heimdall', TG_ARGV[0]);
    RETURN NULL;
END $$;

CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON heimdall.users
    EXECUTE FUNCTION heimdall.announce_change('accounts');
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON heimdall.tokens
    EXECUTE FUNCTION heimdall.announce_change('accounts');
