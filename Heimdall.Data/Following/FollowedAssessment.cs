using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Following;

/// <summary>Why a run failed, and on which versions of the inputs. Until they change it is tried again only when <paramref name="IsRetryDue"/>.</summary>
internal sealed record FollowFailure(string Reason, string Versions, bool IsRetryDue);

/// <summary>An assessment that follows its inputs, beside the layers as they are now.</summary>
internal sealed record FollowedAssessment(string Name, string Job, string Author, long Turn, IReadOnlyList<InputVersion> Read, FollowFailure? Failure, LayerSet Layers)
{
    public string Versions => string.Join(' ', Read.Select(input => Layers.Find(input.Source)?.Version ?? 0));

    public bool IsDue => ChangedAmong(Read, Layers).Count > 0 && (Failure is null || Failure.IsRetryDue || Failure.Versions != Versions);

    /// <summary>Why its result is out of date; null when it is not.</summary>
    public string? Staleness => ChangedAmong(Read, Layers) is { Count: > 0 } changed
        ? $"{string.Join(", ", changed)} changed, and " + (Failure is null ? "it has not run again yet. That needs a running server." : $"running it again failed: {Failure.Reason}")
        : null;

    /// <summary>The layers that a run read and that have since been changed or removed.</summary>
    public static List<string> ChangedAmong(IEnumerable<InputVersion> read, LayerSet layers) =>
        [.. read.Where(input => input.Version is not null && layers.Find(input.Source)?.Version != input.Version).Select(input => input.Source).Distinct()];
}
