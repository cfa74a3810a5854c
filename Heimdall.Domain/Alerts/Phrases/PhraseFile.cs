using System.Text.RegularExpressions;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Alerts.Phrases;

/// <summary>The text of one language's phrases: lines of KEY = WORDS. The file is named after its language.</summary>
internal sealed partial record PhraseFile(string Path, string Text)
{
    public const string Extension = ".txt";

    private const string Folder = "phrases/";
    private const int MaxMark = 30, MaxInHeadline = 50, MaxPhrase = 2000;

    public static IReadOnlyList<PhraseFile> BuiltIn { get; } =
        [.. typeof(PhraseFile).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(Folder, StringComparison.Ordinal)).Order(StringComparer.Ordinal).Select(Embedded)];

    /// <summary>The default language's phrases say which keys there are, and what each has in braces.</summary>
    private static Dictionary<string, string> Model { get; } =
        BuiltIn.Single(file => file.Name == Draft.DefaultLanguage).Lines().ToDictionary(line => line.Key, line => line.Words, StringComparer.OrdinalIgnoreCase);

    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    [GeneratedRegex(@"\{(\w+)\}")]
    public static partial Regex Blank();

    /// <summary>Its phrases laid over those that the language has already. Together they must be complete.</summary>
    public Dictionary<string, string> Over(IReadOnlyDictionary<string, string>? earlier)
    {
        if (string.IsNullOrWhiteSpace(Text))
        {
            throw new InputException($"{Path} is empty. Remove it, or save it again.");
        }

        var phrases = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (number, key, words) in Lines())
        {
            if ((phrases.TryAdd(key, words) ? FaultOf(key, words) : "is given twice") is { } fault)
            {
                throw new InputException($"{Path}, line {number}: {Excerpt.Of(key)} {fault}.");
            }
        }

        foreach (var (key, words) in earlier ?? new Dictionary<string, string>())
        {
            phrases.TryAdd(key, words);
        }

        var missing = Model.Keys.Where(key => !phrases.ContainsKey(key) && !LanguageKey().IsMatch(key)).ToList();
        return missing.Count == 0 ? phrases
            : throw new InputException($"{Path} lacks {string.Join(", ", missing.Take(10))}{(missing.Count > 10 ? $" and {missing.Count - 10} more" : "")}. 'heimdall alert phrases' writes complete files to start from.");
    }

    private static PhraseFile Embedded(string name)
    {
        using var reader = new StreamReader(typeof(PhraseFile).Assembly.GetManifestResourceStream(name)!);
        return new(name, reader.ReadToEnd());
    }

    private static string? FaultOf(string key, string words)
    {
        static string Blanks(string text) => string.Join(", ", Blank().Matches(text).Select(blank => blank.Value).Order(StringComparer.Ordinal));

        var parts = key.ToLowerInvariant().Split('.');
        var isOptional = LanguageKey().IsMatch(key) || (parts is ["advice", var what, var response] && Model.ContainsKey($"event.{what}") && Model.ContainsKey($"response.{response}"));
        var (model, longest) = (Model.GetValueOrDefault(key, ""), parts[0] switch { "mark" or "marked" or "language" => MaxMark, "action" or "headline" or "more" or "foreign" => MaxInHeadline, _ => MaxPhrase });
        return model.Length == 0 && !isOptional ? "is not the key of a phrase"
            : words.Length == 0 ? "has no words"
            : words.Length > longest ? $"can have at most {longest} characters"
            : words.Any(letter => char.IsControl(letter) || letter == '\uFFFD') ? "has a character that is not text. Save the file as UTF-8"
            : Blanks(words) != Blanks(model) || Blank().Replace(words, "").AsSpan().ContainsAny('{', '}') ? $"must have {(Blanks(model) is [_, ..] blanks ? $"{blanks} once, and nothing else" : "nothing")} in braces"
            : parts[0] == "marked" && !words.StartsWith("{mark}", StringComparison.Ordinal) ? "must begin with {mark}"
            : parts[0] == "months" && words.Split(',', StringSplitOptions.TrimEntries) is var months && (months.Length != 12 || months.Contains("")) ? "must be twelve names with commas between them"
            : parts[0] == "thousand" && !Thousand().IsMatch(words) ? "must be a thousand in figures, such as 1,000 or 1 000"
            : null;
    }

    [GeneratedRegex(@"^language\.[a-z]{2,3}\z", RegexOptions.IgnoreCase)]
    private static partial Regex LanguageKey();

    [GeneratedRegex(@"^1\D?000\z")]
    private static partial Regex Thousand();

    private IEnumerable<(int Number, string Key, string Words)> Lines() => Text.TrimStart('\uFEFF').ReplaceLineEndings("\n").Split('\n')
        .Select((line, i) => (Number: i + 1, Text: line.Replace('\t', ' ').Trim()))
        .Where(line => line.Text is not ("" or ['#', ..]))
        .Select(line => line.Text.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var words] ? (line.Number, key, words)
            : throw new InputException($"{Path}, line {line.Number}: {Excerpt.Of(line.Text)} is not of the form KEY = WORDS."));
}
