using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wfs.Requests;

/// <summary>With a lock's id and no selection, it renews that lock.</summary>
internal sealed record LockFeature(WfsVersion Version, Selection? Selection, string? LockId, LockTerms Terms) : WfsRequest(Version);

internal sealed record GetFeatureWithLock(GetFeature Read, LockTerms Terms) : WfsRequest(Read.Version);

internal sealed record LockTerms(TimeSpan Duration, bool NeedsAll)
{
    private const long MaxSeconds = 7 * 24 * 3600, UsualSeconds = 300;

    /// <summary>WFS 1 counts the expiry in minutes, and WFS 2 in seconds.</summary>
    public static LockTerms Read(long? expiry, string? action, WfsVersion version)
    {
        var (seconds, unit) = version.IsWfs1 ? (60, "minutes") : (1, "seconds");
        return expiry is < 1 || expiry > MaxSeconds / seconds
            ? throw OwsException.Invalid("expiry", $"A lock lasts from 1 to {MaxSeconds / seconds} {unit}.")
            : new(TimeSpan.FromSeconds(expiry * seconds ?? UsualSeconds), IsAll(action, "lockAction"));
    }

    public static bool IsAll(string? value, string parameter) => value?.Trim().ToUpperInvariant() switch
    {
        null or "ALL" => true,
        "SOME" => false,
        _ => throw OwsException.Invalid(parameter, $"{parameter} must be ALL or SOME, not {Excerpt.Of(value)}."),
    };
}

internal sealed record Transaction(WfsVersion Version, IReadOnlyList<TransactionAction> Actions) : WfsRequest(Version)
{
    public string? Handle { get; init; }

    public string? LockId { get; init; }

    /// <summary>Otherwise only the features that it changes leave the lock.</summary>
    public bool ReleasesAll { get; init; } = true;
}

internal enum ActionKind
{
    Insert,
    Update,
    Replace,
    Delete,
}

/// <summary>WFS 1.1's <c>idgen</c>.</summary>
internal enum IdGeneration
{
    GenerateNew,
    UseExisting,
    ReplaceDuplicate,
}

/// <summary>A property's name, and the element around its value; with none, the property is cleared.</summary>
internal sealed record PropertyValue(Domain.Filters.Expression Property, XElement? Value);

/// <summary>One step of a transaction; an Insert of several features makes one for each. Values and filters stay XML until their layer is known.</summary>
internal sealed record TransactionAction(ActionKind Kind, string TypeName)
{
    public string? Handle { get; init; }

    public IReadOnlyList<PropertyValue> Properties { get; init; } = [];

    public XElement? Filter { get; init; }

    /// <summary>Of the geometries that name none.</summary>
    public Domain.ReferenceSystems.CrsName? SrsName { get; init; }

    public IdGeneration Ids { get; init; }

    /// <summary>The id that an inserted feature came with.</summary>
    public string? GivenId { get; init; }
}
