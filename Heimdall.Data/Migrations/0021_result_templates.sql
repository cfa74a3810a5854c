-- The structure and the encoding are SWE Common's elements, as they were sent.
CREATE TABLE heimdall_sensors.result_templates (
    identifier text PRIMARY KEY,
    sensor bigint NOT NULL REFERENCES heimdall_sensors.sensors ON DELETE CASCADE,
    offering text NOT NULL,
    property text NOT NULL,
    feature text NOT NULL,
    structure text NOT NULL,
    encoding text NOT NULL
);

CREATE INDEX ON heimdall_sensors.result_templates (sensor);
