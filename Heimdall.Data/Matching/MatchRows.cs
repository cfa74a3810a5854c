using System.Text.Json;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Scenarios;
using Npgsql;

namespace Heimdall.Data.Matching;

/// <summary>A scenario's row as far as matching and a list of matches need it: without its linked products.</summary>
internal static class MatchRows
{
    public const string Table = "heimdall_records.scenarios";

    /// <summary>What a <see cref="Domain.Matching.Profile"/> is made from.</summary>
    public const string Compared = """
        audience, fid, hazardtype, hazardtime, ST_AsBinary(geom), firetype, intensity, rateofspread, spotting, spottingdistance, depth, velocity, volume,
        conditions, impact, risklevel, casualties, injured, affectedarea
        """;

    public const string Described = Compared + ", name, type, uid, author, description, ongoing, phase, status, urgency, hazardbuffer, credibility, origin";

    private static readonly HazardBehaviour Unknown = new();

    public static Scenario ReadCompared(NpgsqlDataReader row)
    {
        var behaviour = new HazardBehaviour
        {
            FireType = row.Optional<string>(5),
            Intensity = row.Optional<double?>(6),
            RateOfSpread = row.Optional<double?>(7),
            Spotting = row.Optional<bool?>(8),
            SpottingDistance = row.Optional<double?>(9),
            Depth = row.Optional<double?>(10),
            Velocity = row.Optional<double?>(11),
            Volume = row.Optional<double?>(12),
        };
        return new("", Scenario.Real, row.GetString(2))
        {
            Id = row.GetInt64(1),
            HazardTime = row.Optional<DateTime?>(3),
            HazardLocation = row.Optional<byte[]>(4) is { } wkb ? Wkb.Read(wkb) : null,
            HazardBehaviour = behaviour == Unknown ? null : behaviour,
            Conditions = (row.Optional<string>(13) is { } json ? JsonSerializer.Deserialize<List<Conditions>>(json, ScenarioJson.Options) : null) ?? [],
            Impact = row.Optional<int?>(14),
            RiskLevel = row.Optional<string>(15),
            Casualties = row.Optional<int?>(16),
            Injured = row.Optional<int?>(17),
            AffectedArea = row.Optional<double?>(18),
        };
    }

    public static Scenario ReadDescribed(NpgsqlDataReader row) => ReadCompared(row) with
    {
        Name = row.GetString(19),
        Type = row.GetString(20),
        Uid = row.GetGuid(21),
        Author = row.Optional<string>(22),
        Description = row.Optional<string>(23),
        Ongoing = row.Optional<bool?>(24),
        Phase = row.Optional<string>(25),
        Status = row.Optional<string>(26),
        Urgency = row.Optional<string>(27),
        HazardBuffer = row.Optional<double?>(28),
        Credibility = row.Optional<double?>(29),
        Origin = row.Optional<string>(30),
    };
}
