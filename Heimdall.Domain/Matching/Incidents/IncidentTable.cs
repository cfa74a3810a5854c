using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;
using Heimdall.Domain.Tables;
using Heimdall.Domain.Times;

namespace Heimdall.Domain.Matching.Incidents;

/// <summary>What the user has said about a file of past incidents.</summary>
/// <param name="File">Its name, without the folder.</param>
/// <param name="Times">For its dates.</param>
internal sealed record IncidentOptions(string File, TimeReading Times)
{
    /// <summary>Each as ATTRIBUTE=COLUMN.</summary>
    public IReadOnlyList<string> Fields { get; init; } = [];

    /// <summary>For the rows that name none.</summary>
    public string? HazardType { get; init; }

    public bool AreSimulated { get; init; }

    public DecimalMark? Decimal { get; init; }
}

/// <summary>Turns the rows of a table into scenarios. A row's id is its number in the file, and its geometry is in longitude and latitude.</summary>
internal sealed class IncidentTable
{
    private readonly IReadOnlyList<Feature> rows;
    private readonly IncidentOptions options;
    private readonly string? hazardType;
    private readonly Dictionary<string, int> repeats = [];

    public IncidentTable(Layer layer, IReadOnlyList<Feature> rows, IncidentOptions options)
    {
        (this.rows, this.options) = (rows, options);
        (HasPlaces, HasAreas) = (layer.Kind == LayerKind.Vector, layer.Families.Contains(GeometryFamily.Areas));
        Columns = IncidentColumns.Choose(layer, rows, options.Fields, HasAreas);
        LeftOut = [.. layer.Fields.Where((_, i) => !Columns.Exists(column => column.Index == i)).Select(IncidentColumns.HeadingOf)
            .Where(heading => !HasPlaces || CoordinateHeadings.Read(heading) is not { IsPlain: true })];
        if (Columns.Count == 0 && !HasPlaces)
        {
            throw new InputException($"None of its columns is known: {string.Join(", ", LeftOut.Select(Excerpt.Of))}. Say what they hold with --field ATTRIBUTE=COLUMN.");
        }

        if (options.HazardType is { } given)
        {
            hazardType = IncidentCells.HazardType(given) ?? throw new InputException($"{Excerpt.Of(given)} is not a hazard type. Use forest-fire, flood, flash-flood, landslide or other.");
        }
        else if (Find("hazardtype") is null)
        {
            hazardType = IncidentCells.HazardTypeIn(Path.GetFileNameWithoutExtension(options.File))
                ?? throw new InputException("No column says which hazard each incident was. Give --hazard-type, or --field hazardtype=COLUMN.");
            Warnings.Add($"By the file's name, every incident was taken for a {hazardType.ToLowerInvariant()}. If that is wrong, give --hazard-type.");
        }
    }

    public List<IncidentColumn> Columns { get; }

    public List<string> LeftOut { get; }

    public bool HasPlaces { get; }

    public bool HasAreas { get; }

    public List<string> Warnings { get; } = [];

    public List<Dossier> Read(CancellationToken cancellation)
    {
        var times = Find("hazardtime") is { } dates ? IncidentTimes.Read(rows, dates, Find(IncidentHeadings.Clock), options.Times, Warnings) : null;
        var (places, dossiers) = (new IncidentPlaces(), new List<Dossier>(rows.Count));
        foreach (var (i, row) in rows.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                dossiers.Add(Read(row, times?[i], places));
            }
            catch (InputException mistake)
            {
                throw new InputException($"Row {row.Id}: {mistake.Message}", mistake);
            }
        }

        Warnings.AddRange(places.Warnings);
        return dossiers;
    }

    private IncidentColumn? Find(string attribute) => Columns.Find(column => column.Meaning.Attribute == attribute);

    private string? Text(Feature row, string attribute) =>
        Find(attribute) is { } column && row.Values[column.Index] is var cell && IncidentColumns.IsFilled(cell) ? ColumnProfile.TextOf(cell!).Trim() : null;

    private Dossier Read(Feature row, IncidentTime? time, IncidentPlaces places)
    {
        var (given, weather) = (new JsonObject { ["type"] = options.AreSimulated ? Scenario.Simulated : Scenario.Real, ["hazardtype"] = hazardType }, new Dictionary<int, JsonObject>());
        foreach (var column in Columns.Where(column => IncidentColumns.IsFilled(row.Values[column.Index])))
        {
            var (attribute, horizon) = column.Meaning;
            if (attribute is not ("hazardtime" or IncidentHeadings.Clock or IncidentHeadings.Locality or IncidentHeadings.Lessons))
            {
                var owner = RecordKinds.Weather.Find(attribute) is null ? given : weather[horizon] = weather.GetValueOrDefault(horizon) ?? new() { ["horizon"] = horizon };
                owner[attribute] = Value(column, row.Values[column.Index]!);
            }
        }

        var hazard = (string?)given["hazardtype"] ?? throw new InputException("It names no hazard type. Fill it in, or give --hazard-type for such rows.");
        var day = time is null ? null : IsoTime.Format(time.Day);
        var label = Text(row, "name") ?? (Text(row, IncidentHeadings.Locality) ?? (day is null ? null : hazard), day) switch
        {
            (null, _) => null,
            (var place, null) => place,
            var (place, _) => $"{place}, {day}",
        };
        given["name"] = label ?? $"{Path.GetFileNameWithoutExtension(options.File)} {row.Id}";
        given["conditions"] = new JsonArray([.. weather.Values]);

        var attributes = RecordKinds.Scenarios.Read(given, Reading.InUtc());
        var (location, hectares) = places.Read(row);
        var scenario = attributes.Deserialize<Scenario>(ScenarioJson.Options)!;
        var lesson = Text(row, IncidentHeadings.Lessons);
        RecordKinds.LessonsLearnt.Attributes.Find("description")!.Shape.Read(lesson, "The lesson", Reading.InUtc());
        attributes.Remove("name");

        // With neither a day nor a place, only all of its values tell one incident from another.
        var centre = Place.Of(location);
        var identity = FormattableString.Invariant($"{label}\n{scenario.Type}\n{hazard}\n{day}\n{centre?.Longitude:F4} {centre?.Latitude:F4}\n{(day is null && centre is null ? attributes.ToJsonString() : "")}");
        return new(scenario with { Uid = UidOf(identity), HazardTime = time?.Utc, HazardLocation = location, AffectedArea = scenario.AffectedArea ?? hectares, Ongoing = false, Origin = options.File })
        {
            LessonsLearnt = lesson is null ? [] : [new Lesson { Id = 1, Description = lesson }],
        };
    }

    /// <summary>The same for an incident whenever it is loaded. Rows that are alike in one file are so many incidents.</summary>
    private Guid UidOf(string identity)
    {
        var repeat = repeats[identity] = repeats.GetValueOrDefault(identity) + 1;
        var bytes = SHA256.HashData(Encoding.UTF8.GetBytes($"{identity}\n{repeat}")).AsSpan(0, 16);
        (bytes[6], bytes[8]) = ((byte)((bytes[6] & 0x0F) | 0x80), (byte)((bytes[8] & 0x3F) | 0x80));
        return new Guid(bytes, bigEndian: true);
    }

    private JsonNode Value(IncidentColumn column, object cell)
    {
        var (text, unit) = (ColumnProfile.TextOf(cell).Trim(), column.Meaning.Unit);
        try
        {
            return column.Meaning.Attribute switch
            {
                "name" or "description" or "type" or "risklevel" => text,
                "hazardtype" => IncidentCells.HazardType(text) ?? text,
                "firetype" => IncidentCells.FireType(text) ?? text,
                "impact" when Levels.TryParse(text) is { } level => (int)level,
                "spotting" => IncidentCells.YesOrNo(cell),
                "winddirection" => IncidentCells.Direction(cell, options.Decimal),
                _ when unit is null or { Factor: 1, Offset: 0 } => IncidentCells.Number(cell, options.Decimal),
                _ => Math.Round((IncidentCells.Number(cell, options.Decimal) + unit.Offset) * unit.Factor, 6),
            };
        }
        catch (InputException mistake)
        {
            throw new InputException($"{Excerpt.Of(text)} under {Excerpt.Of(column.Heading)} {mistake.Message} '--field {column.Meaning.Key}=' leaves the column out.", mistake);
        }
    }
}
