using Heimdall.Domain.Layers;
using Heimdall.Domain.Tables;
using Heimdall.Domain.Times;

namespace Heimdall.Data.Import;

/// <summary>A file, and whatever the user has said to settle how it is read.</summary>
internal sealed record FileSource(string Path, TimeReading Times)
{
    public string? Layer { get; init; }

    /// <summary>Overrides what the file says.</summary>
    public string? Crs { get; init; }

    public string? TimeField { get; init; }

    public string? Encoding { get; init; }

    public DecimalMark? Decimal { get; init; }

    public string? XField { get; init; }

    public string? YField { get; init; }

    public string? GeometryField { get; init; }

    /// <summary>Reads a table as a plain one, even if it has coordinates.</summary>
    public bool NoGeometry { get; init; }

    /// <summary>Counted from 1.</summary>
    public int? HeaderRow { get; init; }

    /// <summary>Gives each feature the number of its row in the file as its id, for messages about it.</summary>
    public bool KeepsPlaces { get; init; }

    /// <summary>How the user would write an option such as "crs", for messages.</summary>
    public Func<string, string> OptionName { get; init; } = name => "--" + name;
}

internal sealed record LoadedLayer(Layer Layer, IReadOnlyList<string> Warnings);
