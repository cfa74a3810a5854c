-- The layers whose areas are alerts' geocodes. A layer that is imported again keeps its row here.
CREATE TABLE heimdall.alert_boundaries (
    layer text PRIMARY KEY REFERENCES heimdall.layers ON DELETE CASCADE ON UPDATE CASCADE,
    code_field text NOT NULL,
    name_field text NOT NULL,
    scheme text NOT NULL,
    level text NOT NULL
);
