-- The layers whose features hold only at their own time, as the positions of vehicles do. In any other layer a feature holds from its time on.
CREATE TABLE heimdall.snapshot_layers (
    layer text PRIMARY KEY REFERENCES heimdall.layers (name) ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED
);
