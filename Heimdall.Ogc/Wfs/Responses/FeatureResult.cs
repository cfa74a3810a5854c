using Heimdall.Data.Layers;
using Heimdall.Domain.Filters;
using Heimdall.Ogc.Gml;

namespace Heimdall.Ogc.Wfs.Responses;

/// <summary>What is known of an answer to GetFeature before its first feature.</summary>
/// <param name="Views">One for each query.</param>
/// <param name="Matched">How many features the queries match.</param>
/// <param name="Returned">How many of them are in this answer.</param>
/// <param name="Schema">The address of their description.</param>
internal sealed record FeatureResult(IReadOnlyList<FeatureView> Views, long Matched, long Returned, string Schema)
{
    public DateTime TimeStamp { get; } = DateTime.UnixEpoch.AddSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds());

    public string? Next { get; init; }

    public string? Previous { get; init; }

    public bool IsHits { get; init; }

    public string? LockId { get; init; }

    /// <summary>The answer is one feature, with no collection around it.</summary>
    public bool IsSingle { get; init; }

    /// <summary>The request had several queries, whose results are kept apart where the format can.</summary>
    public bool IsGrouped { get; init; }
}

/// <summary>Writes the features of an answer, query by query.</summary>
internal interface IResultWriter
{
    /// <summary>The value is the property that GetPropertyValue asks for.</summary>
    void BeginQuery(FeatureView view, long matched, long returned, Expression? value);

    void Write(FeatureRow row);

    void EndQuery();

    void End();
}
