-- Each distinct answer to "who may see this". A table whose rows differ in that names one for each row, so that
-- the decision is made once for an audience, in the server, and SQL only compares numbers.
CREATE TABLE heimdall.audiences (
    id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    is_public boolean NOT NULL,
    group_sets jsonb NOT NULL
);

CREATE UNIQUE INDEX ON heimdall.audiences (is_public, md5(group_sets::text));

-- Set for a layer of such a table: each audience's count and extent.
ALTER TABLE heimdall.layers ADD shares jsonb;

-- The tables of the layers that Heimdall keeps itself. Beside each is a function of the same name that gives the rows of some audiences.
CREATE SCHEMA heimdall_records;
