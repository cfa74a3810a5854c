using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Sos.Requests;

/// <summary>
/// The values of one parameter. KVP parts them with commas, which names such as "Wabash River at Lafayette, IN" hold too, and clients
/// escape both kinds alike. So the pieces are joined again wherever that gives a name that is known.
/// </summary>
internal sealed record Identifiers(string Parameter, IReadOnlyList<string> Pieces, bool WasSplit)
{
    private const int MostPieces = 6;

    public bool IsGiven => Pieces.Count > 0;

    /// <summary>All that may be meant.</summary>
    public string[] Candidates => [.. Enumerable.Range(0, Pieces.Count).SelectMany(Readings).Select(reading => reading.Name).Distinct()];

    /// <exception cref="OwsException">One is not among the <paramref name="known"/>.</exception>
    public HashSet<string> Among(IEnumerable<string> known)
    {
        var (names, found) = (known.ToHashSet(), new HashSet<string>());
        for (var at = 0; at < Pieces.Count;)
        {
            var (name, pieces) = Readings(at).LastOrDefault(reading => names.Contains(reading.Name));
            found.Add(name ?? throw OwsException.Invalid(Parameter, $"There is no {Parameter} {Excerpt.Of(Pieces[at])}."));
            at += pieces;
        }

        return found;
    }

    private IEnumerable<(string Name, int Pieces)> Readings(int start) =>
        Enumerable.Range(1, WasSplit ? Math.Min(MostPieces, Pieces.Count - start) : 1).Select(count => (string.Join(',', Pieces.Skip(start).Take(count)).Trim(), count));
}
