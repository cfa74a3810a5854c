using System.Text.Json;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Sensors;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Sensors.Import;

/// <summary>Registers a table's sensors, or adds to what earlier tables said of them. One that has a description of its own keeps it.</summary>
internal sealed class ImportedSensors(SensorTransaction transaction, SensorImport import, TableSurvey survey, SensorLocations? locations)
{
    private const string Origin = "import of ";

    private readonly List<string> foreign = [], moved = [];

    public int Added { get; private set; }

    public List<Sensor> All { get; } = [];

    public IEnumerable<string> Warnings =>
    [
        .. foreign.Take(1).Select(first => $"{foreign.Count:N0} of the sensors, such as {Excerpt.Of(first)}, are also pushed or pulled, and the values were added to theirs. {import.Option("prefix")} keeps namesakes apart."),
        .. moved.Take(1).Select(first => $"{moved.Count:N0} of the sensors, such as {Excerpt.Of(first)}, have had more than one position. The last in the file was taken."),
    ];

    /// <returns>The feature that its observations are of.</returns>
    public async Task<FeatureOfInterest> SaveAsync(string name, Site site, List<SensorOutput> outputs)
    {
        var identifier = ObservationChecks.CheckedName(import.Prefix + name, "procedure");
        var known = (await transaction.Reader.SensorsAsync("identifier = $2", identifier)).Count > 0 ? (await transaction.HoldAsync(identifier))[0] : null;
        var place = locations?.Find(name) ?? locations?.Find(site.Name) ?? (await ToLonLatAsync([site.Place]))[0];
        var (old, feature) = (known?.Description ?? new(identifier), new FeatureOfInterest(identifier));
        SensorFeatures.CheckPlace(place, Excerpt.Of(name));
        moved.AddRange(!site.IsMobile && (site.Moves > 0 || (place is not null && old.Position?.EqualsExact(place, 1e-7) == false)) ? [identifier] : []);
        var description = old with
        {
            ShortName = site.Name ?? old.ShortName ?? name,
            LongName = site.Name ?? old.LongName ?? name,
            Position = place ?? old.Position,
            PositionCrs = place is null ? old.PositionCrs : "EPSG:4326",
            IsMobile = site.IsMobile ? true : old.IsMobile,
            Frequency = import.Frequency ?? old.Frequency,
            Features = [feature with { Name = site.Name ?? old.ShortName ?? name }],
            Outputs = [.. old.Outputs.Concat(outputs).DistinctBy(output => output.Property)],
        };
        if (known is null)
        {
            Added++;
            All.Add(await transaction.RegisterAsync(description, null, import.Visibility, Origin + import.Name, import.Owner));
            return feature;
        }

        if (known.Origin?.StartsWith(Origin, StringComparison.Ordinal) != true)
        {
            foreign.Add(identifier);
            feature = await transaction.Reader.FeaturesAsync("sensor = $2", known.Id) is [var own] ? new(own.Feature.Identifier) : feature;
        }
        else if (JsonSerializer.Serialize(description, SensorJson.Options) != JsonSerializer.Serialize(old, SensorJson.Options))
        {
            known = await transaction.DescribeAsync(known, description, null);
        }

        await ((import.Visibility ?? (object?)import.Owner) is null ? Task.CompletedTask : transaction.SetAsync(known, import.Visibility ?? known.Visibility, import.Owner ?? known.Owner));
        All.Add(known);
        return feature;
    }

    public async Task<List<Geometry?>> ToLonLatAsync(List<Geometry?> places)
    {
        var srid = places.TrueForAll(place => place is null) ? Crs.LonLat
            : CrsName.Parse(survey.Crs ?? throw new InputException($"Its coordinates are not longitude and latitude. Name their reference system with {import.Option("crs")}, or give {import.Option("no-geometry")}.")).Srid;
        return srid == Crs.LonLat ? places : await transaction.Connection.ListAsync(
            new Sql(
                $"SELECT ST_AsBinary(heimdall.try_transform(ST_SetSRID(ST_GeomFromWKB(shape), {srid}), '{srid}', '{Crs.LonLat}')), shape IS NULL FROM unnest($1::bytea[]) WITH ORDINALITY AS given (shape, n) ORDER BY n",
                [places.Select(place => place is null ? null : Wkb.Write(place)).ToArray()]),
            row => SensorReader.Shape(row, 0) ?? (row.GetBoolean(1) ? null : throw new InputException($"A position lies nowhere on the earth. Is {import.Option("crs")} right?")),
            transaction.Cancellation);
    }

    /// <summary>Only an operator gives sensors to another, and a mistyped name must not leave them nobody's.</summary>
    public static async Task CheckOwnerAsync(Access.AccountStore accounts, string? owner, Caller caller, CancellationToken cancellation)
    {
        if (owner is not null && owner != caller.Name)
        {
            caller.Demand(Permission.EditLayers);
            _ = (await accounts.UsersAsync(cancellation)).Exists(user => user.Caller.Name == owner) ? 0 : throw new InputException($"There is no user {Excerpt.Of(owner)} to own the sensors.");
        }
    }
}
