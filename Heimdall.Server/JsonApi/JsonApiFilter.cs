using System.Text;
using Heimdall.Domain.Filters;

namespace Heimdall.Server.JsonApi;

/// <summary>The language of <c>filter=</c>: CQL, with <c>isnull</c> and <c>not isnull</c> as well, and attributes' names for fields'.</summary>
internal static class JsonApiFilter
{
    public static Filter Parse(string text, Func<string, string> fieldOf)
    {
        var (tokens, cql, copied) = (new CqlTokens(text), new StringBuilder(), 0);
        while (tokens.Current.Kind != CqlTokenKind.End)
        {
            var first = tokens.Current;
            var (count, replacement) =
                tokens.Is("NOT") && tokens.Is("ISNULL", 1) && !tokens.Is("(", 2) ? (2, "IS NOT NULL")
                : tokens.Is("ISNULL") && !tokens.Is("(", 1) ? (1, "IS NULL")
                : (1, first.Kind == CqlTokenKind.Word && fieldOf(first.Text) is var field && field != first.Text ? field : null);
            for (var i = 0; i < count; i++)
            {
                tokens.Take();
            }

            if (replacement is not null)
            {
                cql.Append(text, copied, first.Position - copied).Append(replacement).Append(' ');
                copied = tokens.Current.Position;
            }
        }

        return Cql.Parse(cql.Append(text, copied, text.Length - copied).ToString(), Domain.ReferenceSystems.Crs.LonLat);
    }
}
