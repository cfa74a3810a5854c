-- One absurd value must not overflow, and so fail every map.
CREATE FUNCTION heimdall_sensors.in_common_unit(value double precision, factor double precision, shift double precision) RETURNS double precision LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE WHEN factor IS NULL THEN NULL WHEN factor = 1 AND shift = 0 THEN value WHEN abs(value) > 1e100 THEN NULL
        ELSE round(value::numeric * factor::numeric + shift::numeric, 9)::double precision END
$$;

CREATE FUNCTION heimdall_sensors.flags_in_words(flags smallint) RETURNS text LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE WHEN flags <> 0 THEN substr(
        CASE WHEN flags & 1 <> 0 THEN ', out-of-range' ELSE '' END || CASE WHEN flags & 2 <> 0 THEN ', outside-code-list' ELSE '' END
        || CASE WHEN flags & 4 <> 0 THEN ', duplicate' ELSE '' END || CASE WHEN flags & 8 <> 0 THEN ', late' ELSE '' END
        || CASE WHEN flags & 16 <> 0 THEN ', missing' ELSE '' END || CASE WHEN flags & 32 <> 0 THEN ', expired' ELSE '' END
        || CASE WHEN flags & 64 <> 0 THEN ', future' ELSE '' END || CASE WHEN flags & 128 <> 0 THEN ', suspect' ELSE '' END, 3) END
$$;

-- A result as a map writes it. Metres keep their centimetres however high the gauge stands.
CREATE FUNCTION heimdall_sensors.result_label(result_type text, value double precision, unit text, words text) RETURNS text LANGUAGE sql STABLE AS $$
    SELECT CASE WHEN words IS NOT NULL THEN CASE WHEN length(words) > 40 THEN left(words, 39) || '…' ELSE words END
        WHEN result_type = 'truth' THEN CASE WHEN value = 0 THEN 'no' WHEN value <> 0 THEN 'yes' END
        ELSE CASE WHEN abs(value) >= 1e12 OR (value <> 0 AND abs(value) < 0.001) THEN btrim(to_char(value, '9.9EEEE'))
                ELSE trim_scale(round(value::numeric, CASE WHEN abs(value) < 0.1 THEN 3 WHEN abs(value) < 10 OR unit = 'm' THEN 2 WHEN abs(value) < 100 THEN 1 ELSE 0 END))::text END
            || CASE unit WHEN '1' THEN '' WHEN '' THEN '' WHEN 'deg' THEN '°' WHEN 'Cel' THEN ' °C' WHEN 'm3/s' THEN ' m³/s' WHEN 'm3' THEN ' m³' ELSE ' ' || left(unit, 20) END END
$$;

-- The current series of those audiences' sensors as they stood at a time, or with none as they stand now.
-- Of a moving sensor's series of one property only the newest is current, and all stand where the sensor last was.
CREATE FUNCTION heimdall_sensors.series_at(audiences integer[], asked timestamptz) RETURNS TABLE (
    fid bigint, series integer, sensor bigint, place geometry, "time" timestamptz, value double precision, words text, flags smallint, health text) LANGUAGE sql STABLE AS $$
    SELECT DISTINCT ON (s.sensor, s.property, CASE WHEN s.is_mobile THEN 0 ELSE s.feature END)
        (min(s.id) OVER (PARTITION BY s.sensor, s.property, CASE WHEN s.is_mobile THEN 0 ELSE s.feature END))::bigint, s.id, s.sensor,
        CASE WHEN s.is_mobile THEN first_value(own.place) OVER (PARTITION BY s.sensor ORDER BY o.geom IS NULL, features.geom IS NULL, o.time DESC, s.id DESC) ELSE own.place END,
        o.time, o.value, o.text, o.flags,
        -- One that has since been switched off was on while it reported.
        heimdall_sensors.health(s.is_active OR coalesce(asked <= s.latest_time, false), o.time, o.flags, o.valid_until, s.patience, coalesce(asked, now()))
    FROM heimdall_sensors.series_now AS s
    JOIN heimdall_sensors.features ON features.id = s.feature
    JOIN heimdall_sensors.sensors ON sensors.id = s.sensor,
    LATERAL (
        SELECT s.latest_time AS time, s.latest_value AS value, s.latest_text AS text, s.latest_flags AS flags, s.latest_until AS valid_until, s.latest_geom AS geom
        WHERE s.latest_time <= coalesce(asked, 'infinity')
        UNION ALL
        (SELECT past.time, past.value, past.text, past.flags, past.valid_until, past.geom FROM heimdall_sensors.observations AS past
         WHERE asked < s.latest_time AND past.series = s.id AND past.time BETWEEN s.first_time AND asked AND past.copy = 0 AND past.flags & 64 = 0 ORDER BY past.time DESC LIMIT 1)) AS o,
    LATERAL (SELECT coalesce(o.geom, features.geom, sensors.geom, features.bound_geom) AS place) AS own
    WHERE s.audience = ANY(audiences)
    ORDER BY s.sensor, s.property, CASE WHEN s.is_mobile THEN 0 ELSE s.feature END, o.time DESC, s.id DESC
$$;

CREATE FUNCTION heimdall_sensors.marker(place geometry) RETURNS geometry LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE WHEN ST_IsEmpty(place) THEN NULL WHEN ST_GeometryType(place) = 'ST_Point' THEN ST_SetSRID(ST_Force2D(place), 4326)
        WHEN ST_GeometryType(place) = 'ST_LineString' THEN ST_SetSRID(ST_LineInterpolatePoint(ST_Force2D(place), 0.5), 4326)
        WHEN ST_IsValid(place, 0) THEN ST_SetSRID(ST_PointOnSurface(ST_Force2D(place)), 4326) ELSE ST_SetSRID(ST_Centroid(ST_Envelope(place)), 4326) END
$$;

CREATE FUNCTION heimdall_records.sensor_latest(audiences integer[], asked timestamptz) RETURNS TABLE (
    fid bigint, geom geometry, sensor text, name text, description text, feature text, property text, phenomenon text, value double precision, unit text,
    original_value double precision, original_unit text, result_text text, label text, flags text, "time" timestamptz, age_seconds bigint, health text,
    percent_of_range double precision, label_line integer) LANGUAGE sql STABLE AS $$
    SELECT at.fid, own.geom, sensors.identifier, sensors.name, sensors.description ->> 'long_name', coalesce(features.name, features.identifier), s.property, s.phenomenon,
        own.value, s.common_unit, at.value, nullif(s.unit, ''), at.words,
        concat_ws(' ',
            coalesce(replace(s.phenomenon, '-', ' '), left(regexp_replace(rtrim(s.property, '/'), '^.*:(.*[/#])?', ''), 40)),
            heimdall_sensors.result_label(s.result_type, coalesce(own.value, at.value), CASE WHEN own.value IS NULL THEN s.unit ELSE s.common_unit END, at.words),
            '(' || nullif(concat_ws(', ', nullif(nullif(at.health, 'ok'), 'flagged'), heimdall_sensors.flags_in_words(at.flags)), '') || ')'),
        heimdall_sensors.flags_in_words(at.flags), at.time, greatest(floor(extract(epoch FROM coalesce(asked, now()) - at.time)), 0)::bigint, at.health,
        CASE WHEN abs(at.value) < 1e100 AND s.range_max::numeric - s.range_min::numeric > 1e-100
            THEN round(100 * (at.value::numeric - s.range_min::numeric) / (s.range_max::numeric - s.range_min::numeric), 2)::double precision END,
        -- Labels at one point stand below each other, the troubled first. Theirs are longer, and get two lines.
        (1 + coalesce(sum(CASE WHEN at.health = 'ok' THEN 1 ELSE 2 END) OVER (
            PARTITION BY ST_X(own.geom), ST_Y(own.geom) ORDER BY at.health = 'ok', at.fid ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING), 0))::integer
    FROM heimdall_sensors.series_at(audiences, asked) AS at
    JOIN heimdall_sensors.series AS s ON s.id = at.series
    JOIN heimdall_sensors.features ON features.id = s.feature
    JOIN heimdall_sensors.sensors ON sensors.id = s.sensor,
    LATERAL (SELECT heimdall_sensors.marker(at.place) AS geom, heimdall_sensors.in_common_unit(at.value, s.factor, s.shift) AS value) AS own
$$;

-- A sensor has the health of its worst series.
CREATE FUNCTION heimdall_records.sensor_health(audiences integer[], asked timestamptz) RETURNS TABLE (
    fid bigint, geom geometry, sensor text, name text, description text, health text, label text, "time" timestamptz, age_seconds bigint,
    series integer, series_flagged integer, series_silent integer, phenomena text, frequency_seconds double precision, mobile boolean) LANGUAGE sql STABLE AS $$
    SELECT sensors.id,
        heimdall_sensors.marker(coalesce(CASE WHEN NOT sensors.is_mobile THEN sensors.geom END, own.place, sensors.geom,
            (SELECT coalesce(geom, bound_geom) FROM heimdall_sensors.features WHERE sensor = sensors.id AND coalesce(geom, bound_geom) IS NOT NULL ORDER BY id LIMIT 1))),
        sensors.identifier, sensors.name, sensors.description ->> 'long_name', state.health, left(sensors.name, 60) || coalesce(' (' || nullif(state.health, 'ok') || ')', ''),
        own.time, CASE WHEN own.time IS NOT NULL THEN greatest(floor(extract(epoch FROM coalesce(asked, now()) - own.time)), 0)::bigint END,
        coalesce(own.series, 0)::integer, coalesce(own.flagged, 0)::integer, coalesce(own.silent, 0)::integer, own.phenomena, sensors.frequency, sensors.is_mobile
    FROM heimdall_sensors.sensors
    LEFT JOIN (
        SELECT at.sensor, max(at.time) AS time, count(*) AS series, count(*) FILTER (WHERE at.health = 'flagged') AS flagged, count(*) FILTER (WHERE at.health = 'silent') AS silent,
            min(array_position('{inactive,silent,flagged,ok,expired}'::text[], at.health)) AS worst, string_agg(DISTINCT s.phenomenon, ', ') AS phenomena,
            (array_agg(at.place ORDER BY at.time DESC, at.fid) FILTER (WHERE at.place IS NOT NULL))[1] AS place
        FROM heimdall_sensors.series_at(audiences, asked) AS at JOIN heimdall_sensors.series AS s ON s.id = at.series GROUP BY 1) AS own ON own.sensor = sensors.id,
    LATERAL (SELECT coalesce(('{inactive,silent,flagged,ok,expired}'::text[])[own.worst], CASE WHEN sensors.is_active THEN 'no data' ELSE 'inactive' END) AS health) AS state
    WHERE sensors.audience = ANY(audiences)
$$;

-- The observations of the last two days, each until the next or until it no longer speaks for the present.
-- The id is the series and the low 38 bits of the time in microseconds, which come round only every three days.
CREATE FUNCTION heimdall_records.sensor_history(audiences integer[], asked timestamptz) RETURNS TABLE (
    fid bigint, geom geometry, sensor text, name text, property text, phenomenon text, value double precision, unit text,
    original_value double precision, original_unit text, result_text text, flags text, "time" timestamptz, until timestamptz) LANGUAGE sql STABLE AS $$
    SELECT (s.id::bigint << 38) | ((extract(epoch FROM o.time) * 1000000)::bigint & ((1::bigint << 38) - 1)),
        heimdall_sensors.marker(coalesce(o.geom, features.geom, sensors.geom, features.bound_geom)), s.procedure, s.sensor_name, s.property, s.phenomenon,
        heimdall_sensors.in_common_unit(o.value, s.factor, s.shift), s.common_unit, o.value, nullif(s.unit, ''), o.text, heimdall_sensors.flags_in_words(o.flags), o.time,
        least(lead(o.time) OVER (PARTITION BY s.procedure, s.phenomenon, s.property, CASE WHEN s.is_mobile THEN 0 ELSE s.feature END ORDER BY o.time), greatest(o.valid_until, o.time + s.patience))
    FROM heimdall_sensors.series_now AS s
    JOIN heimdall_sensors.features ON features.id = s.feature
    JOIN heimdall_sensors.sensors ON sensors.id = s.sensor
    JOIN heimdall_sensors.observations AS o ON o.series = s.id
    WHERE s.audience = ANY(audiences) AND o.time BETWEEN now() - interval '48 hours' AND coalesce(asked, now() + interval '1 hour') AND o.copy = 0 AND o.flags & 64 = 0
$$;
