using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Editing;
using Heimdall.Data.Layers;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;
using Heimdall.Domain.Times;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Scenarios;

/// <summary>Holds an edit of the layer of scenarios, decisions or measures to the rules of those records.</summary>
internal sealed class RecordEdit(LayerTransaction transaction, Layer layer)
{
    private const int NamedScenarios = 10;

    private readonly RecordKind kind = RecordKinds.All.First(kind => kind.Name == layer.Name);
    private RecordTransaction? records;

    public static bool Takes(Layer layer) => layer.IsOfRecords && RecordKinds.All.Any(kind => kind.Name == layer.Table.Name);

    /// <summary>For a new feature.</summary>
    public async Task CompleteAsync(FeatureValues values, CancellationToken cancellation)
    {
        await AdmitAsync(values.Completed(layer), cancellation);
        var open = await OpenAsync(cancellation);
        if (kind != RecordKinds.Scenarios)
        {
            var owners = OwnersIn(values);
            values.Fields[layer.GetField(RecordKinds.Scenarios.Singular)] = owners.Count == 0
                ? await OnlyOngoingAsync(open.Reader)
                : (await open.OwnersAsync(new(kind, 0, []) { Owners = owners }))[RecordKinds.Scenarios.Singular];
            values.Fields[layer.GetField("time")] ??= IsoTime.Now;
        }

        values.Fields[new("author", FieldType.Text) { Column = "author" }] = transaction.Caller.Name;
        values.Fields[new("audience", FieldType.Integer) { Column = "audience" }] = await open.AudienceAsync(Visibility.SignedIn);
    }

    /// <summary>Checks the values that are set, and gives them their one spelling.</summary>
    private async Task AdmitAsync(FeatureValues values, CancellationToken cancellation)
    {
        var open = await OpenAsync(cancellation);
        foreach (var (name, id) in OwnersIn(values))
        {
            await open.Reader.GetAsync(kind.Owners.First(owner => owner.Singular == name), id);
        }

        foreach (var (member, _) in kind.Columns)
        {
            if (layer.FindField(member.Name) is { } field && values.Fields.TryGetValue(field, out var value))
            {
                var given = value switch { null => null, DateTime time => IsoTime.Format(time), _ => (JsonNode?)Convert.ToString(value, System.Globalization.CultureInfo.InvariantCulture) };
                var read = member.Shape.Read(given, member.Name, Reading.InUtc());
                values.Fields[field] = read is null ? (member.IsRequired ? throw new InputException($"{member.Name} is needed.") { Locator = member.Name } : null)
                    : field.Type == FieldType.Text ? read.Deserialize<string>()
                    : value;
            }
        }

        if (values.Geometry is { } geometry)
        {
            // A client sends one line as a collection of lines when the layer's type is that.
            values.Geometry = Wkb.Read(Wkb.Write(geometry is GeometryCollection { Count: 1 } one ? one[0] : geometry));
            ((PlaceShape)kind.Place!.Shape).Check(values.Geometry, "The geometry");
        }
    }

    /// <summary>For features that exist.</summary>
    public Task ReviseAsync(FeatureValues values, CancellationToken cancellation) =>
        values.Fields.Any(value => value.Key.Name == RecordKinds.Scenarios.Singular && value.Value is null)
            ? throw new InputException($"A {kind.Noun} needs its scenario.") { Locator = RecordKinds.Scenarios.Singular }
            : AdmitAsync(values, cancellation);

    /// <summary>The rules between values, on the rows as they have been written.</summary>
    public async Task CheckAsync(long[] features, CancellationToken cancellation)
    {
        var open = await OpenAsync(cancellation);
        (await open.Reader.FindAsync(kind, features)).ForEach(record => kind.Check(record.Attributes));
        await open.CheckLinksAsync(kind, features);
    }

    public async Task ReleaseAsync(long[] features, CancellationToken cancellation) => await (await OpenAsync(cancellation)).ReleaseAsync(kind, features);

    public async Task PublishAsync(CancellationToken cancellation)
    {
        var open = await OpenAsync(cancellation);
        open.Changed(kind);
        await open.PublishAsync();
    }

    private async Task<RecordTransaction> OpenAsync(CancellationToken cancellation) => records ??= await RecordTransaction.BeginAsync(transaction, cancellation);

    private Dictionary<string, long> OwnersIn(FeatureValues values) => values.Fields
        .Where(value => value.Value is long && kind.Owners.Any(owner => owner.Singular == value.Key.Name)).ToDictionary(value => value.Key.Name, value => (long)value.Value!);

    /// <summary>During an incident, what is drawn belongs to it. With several under way nothing is guessed.</summary>
    private async Task<long> OnlyOngoingAsync(RecordReader reader)
    {
        var ongoing = await reader.WhereAsync(RecordKinds.Scenarios, "ongoing");
        return ongoing is [var only] ? only.Id : throw new InputException(
            $"Give the {kind.Noun} its scenario's id, in the field scenario. " + (ongoing.Count == 0
                ? "No scenario is marked as ongoing."
                : $"These are ongoing: {string.Join(", ", ongoing.TakeLast(NamedScenarios).Select(scenario => $"{scenario.Id} {Excerpt.Of((string?)scenario.Attributes["name"])}"))}."))
        { Locator = RecordKinds.Scenarios.Singular };
    }
}
