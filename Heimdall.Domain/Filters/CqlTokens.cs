using System.Text;
using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Filters;

internal enum CqlTokenKind
{
    Word,
    QuotedName,
    Text,
    Number,
    Time,
    Sign,
    End,
}

internal readonly record struct CqlToken(CqlTokenKind Kind, string Text, int Position);

/// <summary>The words of a CQL filter, with a reading position.</summary>
internal sealed partial class CqlTokens
{
    private readonly List<CqlToken> tokens = [];

    public CqlTokens(string source)
    {
        Source = source;
        for (var at = 0; at < source.Length;)
        {
            at = char.IsWhiteSpace(source[at]) ? at + 1 : source[at] is '\'' or '"' ? ReadQuoted(at) : ReadBare(at);
        }

        tokens.Add(new(CqlTokenKind.End, "", source.Length));
    }

    public string Source { get; }

    public int Index { get; private set; }

    public CqlToken Current => Peek(0);

    public CqlToken Peek(int ahead) => tokens[Math.Min(Index + ahead, tokens.Count - 1)];

    public CqlToken Take() => tokens[Index < tokens.Count - 1 ? Index++ : Index];

    /// <summary>Whether a token is that keyword, in any case, or that sign.</summary>
    public bool Is(string text, int ahead = 0) =>
        Peek(ahead) is { Kind: CqlTokenKind.Word or CqlTokenKind.Sign } token && token.Text.Equals(text, StringComparison.OrdinalIgnoreCase);

    public bool Skip(string text)
    {
        var isThere = Is(text);
        Index += isThere ? 1 : 0;
        return isThere;
    }

    public void Expect(string text)
    {
        if (!Skip(text))
        {
            throw Expected($"'{text}'");
        }
    }

    /// <summary>How far ahead the bracket lies that closes the first one to open.</summary>
    public int ClosingBracket()
    {
        for (int ahead = 0, depth = 0; Peek(ahead).Kind != CqlTokenKind.End; ahead++)
        {
            depth += Is("(", ahead) ? 1 : Is(")", ahead) ? -1 : 0;
            if (depth > Filter.MaxDepth)
            {
                throw TooDeep();
            }

            if (depth == 0 && Is(")", ahead))
            {
                return ahead;
            }
        }

        throw new InputException($"In the filter, the bracket at character {Current.Position + 1} is not closed.");
    }

    public static InputException TooDeep() => new($"The filter is nested more than {Filter.MaxDepth} deep.");

    public InputException Expected(string what) => new(Current.Kind == CqlTokenKind.End
        ? $"The filter ends where {what} was expected."
        : $"In the filter, {what} was expected at character {Current.Position + 1}, not {Excerpt.Of(Current.Text)}.");

    private int ReadQuoted(int start)
    {
        var (quote, text) = (Source[start], new StringBuilder());
        for (var at = start + 1; at < Source.Length; at++)
        {
            if (Source[at] == quote && (++at == Source.Length || Source[at] != quote))
            {
                tokens.Add(new(quote == '"' ? CqlTokenKind.QuotedName : CqlTokenKind.Text, text.ToString(), start));
                return at;
            }

            text.Append(Source[at]);
        }

        throw new InputException($"In the filter, the quote at character {start + 1} is not closed.");
    }

    private int ReadBare(int start)
    {
        var match = Bare().Match(Source, start);
        if (!match.Success)
        {
            throw new InputException($"In the filter, {Excerpt.Of(Source[start..])} at character {start + 1} is not understood.");
        }

        var kind = match.Groups["time"].Success ? CqlTokenKind.Time
            : match.Groups["number"].Success ? CqlTokenKind.Number
            : match.Groups["word"].Success ? CqlTokenKind.Word
            : CqlTokenKind.Sign;
        tokens.Add(new(kind, match.Value, start));
        return start + match.Length;
    }

    [GeneratedRegex("""
        \G(?: (?<time>[0-9]{4}-[0-9]{2}-[0-9]{2}(?:T[0-9:.]+(?:Z|[+-][0-9]{2}(?::?[0-9]{2})?)?)?)
            | (?<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
            | (?<word>[\p{L}_][\w.:]*)
            | <> | != | <= | >= | [-+*/=<>(),;] )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Bare();
}
