using Heimdall.Domain.Impact.Overlay;

namespace Heimdall.Domain.Impact.Jobs;

/// <summary>What an assessment has to say beside its figures: warnings that bear on them, and notes on what it chose by itself.</summary>
internal sealed class Remarks
{
    private readonly List<string> warnings = [];
    private readonly List<string> notes = [];

    public IReadOnlyList<string> Warnings => [.. warnings.Distinct()];

    public IReadOnlyList<string> Notes => [.. notes.Distinct()];

    public void Warn(string warning) => warnings.Add(warning);

    public void Warn(string subject, IEnumerable<string> about) => warnings.AddRange(about.Select(warning => $"{subject}: {warning}"));

    /// <summary>Says nothing when the count is zero. In the text, <c>one|many</c> is chosen by the count, and # stands for it.</summary>
    public void Warn(string subject, long count, string text)
    {
        if (count > 0)
        {
            var words = text.Split(' ').Select(word => word == "#" ? $"{count:N0}" : word.Split('|') is [var one, var many] ? (count == 1 ? one : many) : word);
            warnings.Add($"{subject}: {string.Join(' ', words)}");
        }
    }

    public void Warn(string subject, MendingCount mended)
    {
        Warn(subject, mended.Repaired, "# invalid polygon|polygons was|were repaired.");
        Warn(subject, mended.Unwrapped, "# feature|features with an edge of over 180° of longitude was|were read as crossing the antimeridian.");
    }

    public void Note(string note) => notes.Add(note);
}

internal sealed class MendingCount
{
    public MendingCount(params IEnumerable<Mending> mendings)
    {
        foreach (var mending in mendings)
        {
            Add(mending);
        }
    }

    public long Repaired { get; private set; }

    public long Unwrapped { get; private set; }

    public void Add(Mending mending)
    {
        Repaired += mending.HasFlag(Mending.Repaired) ? 1 : 0;
        Unwrapped += mending.HasFlag(Mending.Unwrapped) ? 1 : 0;
    }
}
