-- The properties of the SWE records and arrays of which a series' observations came as a field.
ALTER TABLE heimdall_sensors.series ADD COLUMN records text[] NOT NULL DEFAULT '{}';
