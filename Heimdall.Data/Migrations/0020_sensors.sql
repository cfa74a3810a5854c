CREATE SCHEMA heimdall_sensors;

CREATE TABLE heimdall_sensors.sensors (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    identifier text NOT NULL UNIQUE,
    -- The account that may write it besides operators. It goes by name, and outlives the account.
    owner text NOT NULL,
    audience integer NOT NULL REFERENCES heimdall.audiences,
    -- Where it is fetched or was imported from; null for one that is pushed.
    origin text,
    -- What its latest description says, as it says it.
    description json NOT NULL,
    -- The rest is harmonised from that and from people's answers.
    name text NOT NULL,
    geom geometry(Geometry, 4326),
    is_mobile boolean NOT NULL DEFAULT false,
    is_active boolean NOT NULL DEFAULT true,
    monitoring text CHECK (monitoring IN ('continuous', 'event')),
    frequency double precision,
    modified timestamptz NOT NULL DEFAULT clock_timestamp()
);

-- Every SensorML document that was sent, unchanged. Each holds until the next.
CREATE TABLE heimdall_sensors.documents (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    sensor bigint NOT NULL REFERENCES heimdall_sensors.sensors ON DELETE CASCADE,
    format text NOT NULL,
    content text NOT NULL,
    received timestamptz NOT NULL DEFAULT clock_timestamp()
);

CREATE INDEX ON heimdall_sensors.documents (sensor, id);

-- Each holds all its sensor's observations.
CREATE TABLE heimdall_sensors.offerings (
    identifier text PRIMARY KEY,
    sensor bigint NOT NULL REFERENCES heimdall_sensors.sensors ON DELETE CASCADE,
    name text
);

CREATE INDEX ON heimdall_sensors.offerings (sensor);

-- A feature of interest is kept for each sensor that names it, so that no provider can move another's.
CREATE TABLE heimdall_sensors.features (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    sensor bigint NOT NULL REFERENCES heimdall_sensors.sensors ON DELETE CASCADE,
    identifier text NOT NULL,
    name text,
    sampled text,
    geom geometry(Geometry, 4326),
    -- The feature of the agency's own that it stands for: its layer, its id field's value or else its id, and its name and shape when it was bound.
    bound_layer text,
    bound_key text,
    bound_name text,
    bound_geom geometry(Geometry, 4326),
    UNIQUE (sensor, identifier)
);

CREATE INDEX ON heimdall_sensors.features (identifier);

-- What one sensor observes of one property at one feature, in one unit.
CREATE TABLE heimdall_sensors.series (
    id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    sensor bigint NOT NULL REFERENCES heimdall_sensors.sensors ON DELETE CASCADE,
    feature bigint NOT NULL REFERENCES heimdall_sensors.features ON DELETE CASCADE,
    property text NOT NULL,
    result_type text NOT NULL,
    -- Empty when none was given.
    unit text NOT NULL,
    -- Values are stored as they came. In the phenomenon's unit one is value * factor + shift; with no factor it cannot be had.
    phenomenon text,
    common_unit text,
    factor double precision,
    shift double precision,
    -- In the series' own unit: the sensor's measurement range, and what a value is checked against.
    range_min double precision,
    range_max double precision,
    lowest double precision,
    highest double precision,
    codes text[],
    -- The rest changes with every batch, and so is in no index.
    first_time timestamptz,
    last_time timestamptz,
    count bigint NOT NULL DEFAULT 0,
    repeats bigint NOT NULL DEFAULT 0,
    -- The usual seconds between observations, as seen.
    cadence double precision,
    -- The newest observation that is not from the future.
    latest_time timestamptz,
    latest_value double precision,
    latest_text text,
    latest_flags smallint,
    latest_until timestamptz,
    latest_geom geometry
) WITH (fillfactor = 50);

CREATE UNIQUE INDEX ON heimdall_sensors.series (feature, md5(property || ' ' || result_type || ' ' || unit));
CREATE INDEX ON heimdall_sensors.series (sensor);
CREATE INDEX ON heimdall_sensors.series (phenomenon);

-- The time is the end of the phenomenon time. Copy 0 is the observation that stands; others gave another result for the same time.
-- There is no foreign key, which would cost more than the insert: sensors are locked while theirs are written or deleted.
CREATE TABLE heimdall_sensors.observations (
    time timestamptz NOT NULL,
    value double precision,
    series integer NOT NULL,
    copy smallint NOT NULL DEFAULT 0,
    flags smallint NOT NULL DEFAULT 0,
    text text,
    -- The result, in a series of geometries; otherwise where a moving sensor was.
    geom geometry,
    start timestamptz,
    result_time timestamptz,
    valid_from timestamptz,
    valid_until timestamptz,
    identifier text,
    note text,
    PRIMARY KEY (series, time, copy)
) PARTITION BY RANGE (time);

CREATE INDEX ON heimdall_sensors.observations (identifier) WHERE identifier IS NOT NULL;

-- Attaching a table, unlike creating it as a partition, keeps nobody from reading or writing. Archives are sparse, so before 2020 one holds a year.
CREATE FUNCTION heimdall_sensors.make_partition(month timestamptz) RETURNS void LANGUAGE plpgsql SET timezone = 'UTC' AS $$
DECLARE
    span text := CASE WHEN month < '2020-01-01' THEN 'year' ELSE 'month' END;
    first timestamptz := date_trunc(span, month);
    name text := 'observations_' || to_char(first, 'YYYY_MM');
BEGIN
    IF to_regclass('heimdall_sensors.' || name) IS NULL THEN
        LOCK TABLE ONLY heimdall_sensors.observations IN SHARE UPDATE EXCLUSIVE MODE;
        IF NOT EXISTS (SELECT FROM pg_tables WHERE schemaname = 'heimdall_sensors' AND tablename = name) THEN
            EXECUTE format('CREATE TABLE heimdall_sensors.%I (LIKE heimdall_sensors.observations INCLUDING DEFAULTS)', name);
            EXECUTE format('ALTER TABLE heimdall_sensors.observations ATTACH PARTITION heimdall_sensors.%I FOR VALUES FROM (%L) TO (%L)', name, first, first + ('1 ' || span)::interval);
        END IF;
    END IF;
END $$;

-- How long a value speaks for the present: three of the sensor's intervals, or of those seen if it names none. An event holds for its valid time.
CREATE FUNCTION heimdall_sensors.patience(monitoring text, frequency double precision, cadence double precision) RETURNS interval LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE WHEN monitoring = 'event' THEN NULL
        ELSE make_interval(secs => CASE WHEN frequency IS NOT NULL THEN greatest(3 * frequency, 5) WHEN cadence IS NOT NULL THEN greatest(3 * cadence, 900) ELSE 86400 END) END
$$;

CREATE FUNCTION heimdall_sensors.health(is_active boolean, latest timestamptz, flags smallint, valid_until timestamptz, patience interval, asked timestamptz)
RETURNS text LANGUAGE sql STABLE AS $$
    SELECT CASE WHEN NOT is_active THEN 'inactive' WHEN latest IS NULL THEN 'no data' WHEN valid_until < asked AND patience IS NULL THEN 'expired'
        WHEN coalesce(valid_until < asked, true) AND latest + patience < asked THEN 'silent' WHEN flags <> 0 THEN 'flagged' ELSE 'ok' END
$$;

CREATE VIEW heimdall_sensors.series_now AS
SELECT series.*, sensors.identifier AS procedure, sensors.name AS sensor_name, sensors.owner, sensors.audience, sensors.is_mobile, sensors.is_active, sensors.monitoring, sensors.frequency,
    features.identifier AS feature_identifier, features.name AS feature_name, features.bound_layer, features.bound_key,
    -- Where it is now, and what it stands for.
    coalesce(series.latest_geom, features.geom, sensors.geom, features.bound_geom) AS position,
    coalesce(features.bound_geom, features.geom, series.latest_geom, sensors.geom) AS extent,
    wait.patience, heimdall_sensors.health(sensors.is_active, latest_time, latest_flags, latest_until, wait.patience, now()) AS health
FROM heimdall_sensors.series
JOIN heimdall_sensors.sensors ON sensors.id = series.sensor
JOIN heimdall_sensors.features ON features.id = series.feature,
LATERAL (SELECT heimdall_sensors.patience(sensors.monitoring, sensors.frequency, series.cadence) AS patience) AS wait;

-- What people said where a description did not match. One with no sensor holds for every sensor that uses the term.
CREATE TABLE heimdall_sensors.answers (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    sensor bigint REFERENCES heimdall_sensors.sensors ON DELETE CASCADE,
    element text NOT NULL,
    term text NOT NULL,
    value json NOT NULL,
    author text NOT NULL,
    made timestamptz NOT NULL DEFAULT now()
);

CREATE UNIQUE INDEX ON heimdall_sensors.answers (coalesce(sensor, 0), element, term);

-- In its quantity's base unit, a value is value * factor + shift.
CREATE TABLE heimdall_sensors.units (
    name text PRIMARY KEY,
    quantity text NOT NULL,
    factor double precision NOT NULL CHECK (factor > 0),
    shift double precision NOT NULL DEFAULT 0,
    aliases text[] NOT NULL
);

-- The bounds are of what is possible at all, in its unit. One with no unit has words, truths or shapes for results.
CREATE TABLE heimdall_sensors.phenomena (
    name text PRIMARY KEY,
    unit text REFERENCES heimdall_sensors.units,
    lowest double precision,
    highest double precision,
    aliases text[] NOT NULL
);

INSERT INTO heimdall_sensors.units (name, quantity, factor, shift, aliases) VALUES
    ('m', 'length', 1, 0, '{metre,meter,metres,meters}'),
    ('cm', 'length', 0.01, 0, '{centimetre,centimeter,centimetres,centimeters}'),
    ('mm', 'length', 0.001, 0, '{millimetre,millimeter,millimetres,millimeters,l/m2,l_m2,kg/m2,kg.m-2}'),
    ('km', 'length', 1000, 0, '{kilometre,kilometer,kilometres,kilometers}'),
    ('ft', 'length', 0.3048, 0, '{[ft_i],foot,feet}'),
    ('in', 'length', 0.0254, 0, '{[in_i],inch,inches}'),
    ('m3/s', 'flow', 1, 0, '{m3.s-1,m3s-1,cumec,cumecs,cms,"cubic metres per second","cubic meters per second"}'),
    ('l/s', 'flow', 0.001, 0, '{l.s-1,"litres per second","liters per second"}'),
    ('ft3/s', 'flow', 0.028316846592, 0, '{cfs,[cft_i]/s,[ft_i]3/s,ft3.s-1,cusec,"cubic feet per second","cubic feet a second"}'),
    ('m3', 'volume', 1, 0, '{"cubic metres","cubic meters"}'),
    ('hm3', 'volume', 1e6, 0, '{Mio.m3}'),
    ('acre-ft', 'volume', 1233.48183754752, 0, '{ac-ft,acre-feet}'),
    ('Cel', 'temperature', 1, 0, '{°C,C,degC,celsius,"degrees Celsius",degree_Celsius}'),
    ('degF', 'temperature', 5 / 9::double precision, -160 / 9::double precision, '{[degF],°F,F,fahrenheit,"degrees Fahrenheit"}'),
    ('K', 'temperature', 1, -273.15, '{kelvin}'),
    ('m/s', 'speed', 1, 0, '{m.s-1,ms-1,"metres per second","meters per second"}'),
    ('km/h', 'speed', 1 / 3.6::double precision, 0, '{km.h-1,kmh,kph,km/hr}'),
    ('kn', 'speed', 1852 / 3600::double precision, 0, '{[kn_i],kt,kts,knot,knots}'),
    ('mph', 'speed', 0.44704, 0, '{[mi_i]/h,mi/h}'),
    ('ft/s', 'speed', 0.3048, 0, '{[ft_i]/s,fps}'),
    ('mm/h', 'intensity', 1, 0, '{mm.h-1,mm/hr}'),
    ('in/h', 'intensity', 25.4, 0, '{[in_i]/h,in/hr}'),
    ('deg', 'angle', 1, 0, '{°,degree,degrees}'),
    ('rad', 'angle', 180 / pi(), 0, '{radian,radians}'),
    ('%', 'share', 1, 0, '{percent,pct,%RH}'),
    ('hPa', 'pressure', 1, 0, '{mbar,mb}'),
    ('Pa', 'pressure', 0.01, 0, '{pascal}'),
    ('kPa', 'pressure', 10, 0, '{}'),
    ('inHg', 'pressure', 33.86389, 0, '{[in_i''Hg]}'),
    ('1', 'count', 1, 0, '{count,persons,people,pedestrians,vehicles,cars,spaces}'),
    ('veh/km', 'traffic density', 1, 0, '{/km,1/km,km-1,vehicles/km}'),
    ('veh/mi', 'traffic density', 1 / 1.609344::double precision, 0, '{vehicles/mi,vehicles/mile}'),
    ('veh/h', 'traffic flow', 1, 0, '{/h,1/h,h-1,vehicles/h,vehicles/hour,vph}'),
    ('veh/min', 'traffic flow', 60, 0, '{/min,1/min,min-1,vehicles/min}');

INSERT INTO heimdall_sensors.phenomena (name, unit, lowest, highest, aliases) VALUES
    ('water-level', 'm', -500, 7000, '{stage,"river stage","height of gauge (river stage)","river height","river level","gage height","gauge height","water height",00065,Wasserstand,"nivel del agua","hauteur d''eau"}'),
    ('water-depth', 'm', 0, 1000, '{"flood depth"}'),
    ('discharge', 'm3/s', -1e5, 5e5, '{streamflow,"river flow","river discharge","water flow",00060,Abfluss,Durchfluss,caudal,cabal,débit,portata}'),
    ('reservoir-storage', 'm3', 0, NULL, '{Speicherinhalt,00054}'),
    ('rainfall', 'mm', 0, 3000, '{rain,precipitation,"precipitation amount",HPCP,00045,Niederschlag,Niederschlagshöhe,lluvia,pluja,pluie,pioggia}'),
    ('rainfall-intensity', 'mm/h', 0, 2500, '{"rain rate","rainfall rate","precipitation rate","precipitation intensity"}'),
    ('air-temperature', 'Cel', -90, 70, '{00020,Lufttemperatur}'),
    ('water-temperature', 'Cel', -5, 100, '{"sea water temperature",00010,Wassertemperatur}'),
    ('relative-humidity', '%', 0, 100, '{humidity,00052,Luftfeuchte}'),
    ('wind-speed', 'km/h', 0, 500, '{00035,Windgeschwindigkeit}'),
    ('wind-gust', 'km/h', 0, 500, '{"wind speed of gust"}'),
    ('wind-direction', 'deg', 0, 360, '{"wind from direction",00036,Windrichtung}'),
    ('air-pressure', 'hPa', 300, 1100, '{"atmospheric pressure","barometric pressure",Luftdruck}'),
    ('soil-moisture', '%', 0, 100, '{}'),
    ('ground-displacement', 'mm', NULL, NULL, '{}'),
    ('pedestrians', '1', 0, NULL, '{"pedestrian count","pedestrian counts","number of pedestrians","people count"}'),
    ('traffic-density', 'veh/km', 0, NULL, '{"vehicle density"}'),
    ('traffic-flow', 'veh/h', 0, NULL, '{"vehicle flow","traffic volume"}'),
    ('traffic-speed', 'km/h', 0, 400, '{"vehicle speed"}'),
    ('car-park-occupancy', '1', 0, NULL, '{"parking occupancy","occupied spaces","parked cars"}'),
    ('parking-bay-occupied', NULL, NULL, NULL, '{"parking bay occupancy"}'),
    ('road-status', NULL, NULL, NULL, '{"road condition","road closure"}'),
    ('emergency-event', NULL, NULL, NULL, '{incident}'),
    ('position', NULL, NULL, NULL, '{location}');

CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON heimdall_sensors.sensors EXECUTE FUNCTION heimdall.announce_change('sensors');
