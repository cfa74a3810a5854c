using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Tables;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Import.Features;

/// <summary>A feature as a file holds it.</summary>
/// <param name="Place">Its number, or in a table that of its row.</param>
/// <param name="Geometry">With east first.</param>
/// <param name="Values">In the order of the columns, of the types that <see cref="ColumnProfile.See"/> takes; missing ones at the end are null.</param>
internal sealed record SourceFeature(long Place, Geometry? Geometry, object?[] Values);

/// <summary>A layer of features, or a plain table. It is read once, and its columns may grow as it is.</summary>
internal abstract class FeatureSource(string name) : SourceLayer(name)
{
    private readonly Dictionary<string, int> indexes = [];

    public List<ColumnProfile> Columns { get; } = [];

    public bool HasGeometry { get; protected set; } = true;

    public bool IsPointUsual { get; protected set; } = true;

    public long? ExpectedCount { get; protected set; }

    public long RingsClosed { get; set; }

    /// <summary>What <see cref="SourceFeature.Place"/> counts.</summary>
    public virtual string PlaceName => "feature";

    public abstract IEnumerable<SourceFeature> Read(CancellationToken cancellation);

    /// <summary>Whether a column is only the format's own furniture, once all has been read.</summary>
    public virtual bool IsClutter(ColumnProfile column) => false;

    protected void AddColumn(string heading, TextMayBe text, FieldType? declared = null) => Columns.Add(Columns.Count < FeatureTable.MaxFields
        ? new ColumnProfile(heading, text, declared)
        : throw new InputException($"There are more than {FeatureTable.MaxFields:N0} fields, which is the most that a layer can have."));

    /// <summary>For formats whose features name their own fields.</summary>
    protected void Set(ref object?[] values, string field, object? value, TextMayBe text)
    {
        if (!indexes.TryGetValue(field, out var index))
        {
            indexes[field] = index = Columns.Count;
            AddColumn(field, text);
        }

        if (index >= values.Length)
        {
            Array.Resize(ref values, Columns.Count);
        }

        values[index] = value;
    }
}
