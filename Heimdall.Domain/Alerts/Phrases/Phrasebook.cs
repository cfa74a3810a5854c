using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Alerts.Phrases;

/// <summary>The phrases of every language, which put a draft's codes into words.</summary>
internal sealed class Phrasebook
{
    private readonly OrderedDictionary<string, Dictionary<string, string>> books = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="own">The agency's files, which override single phrases and add languages.</param>
    /// <param name="languages">Null for the built-in ones and all that are added.</param>
    public Phrasebook(IEnumerable<PhraseFile>? own = null, IEnumerable<string>? languages = null)
    {
        string[] usual = [Draft.DefaultLanguage, "es-ES", "ca-ES", "fr-FR", "it-IT", "de-DE"];
        foreach (var tag in usual)
        {
            books[tag] = PhraseFile.BuiltIn.Single(file => file.Name == tag).Over(null);
        }

        var paths = new Dictionary<string, string>();
        foreach (var file in (own ?? []).OrderBy(file => file.Name.Length).ThenBy(file => file.Name, StringComparer.Ordinal))
        {
            // es.txt amends es-ES, and es-MX.txt is a language of its own that starts from it.
            var named = TagOf(file);
            var kin = Find(named);
            var tag = named.Contains('-', StringComparison.Ordinal) ? named : kin ?? named;
            books[tag] = paths.TryAdd(tag, file.Path) ? file.Over(kin is null ? null : books[kin]) : throw new InputException($"{paths[tag]} and {file.Path} are both for {tag}. Keep one.");
        }

        Languages = languages is null ? [.. books.Keys]
            : [.. languages.Select(language => Find(language) ?? throw new InputException($"There is no phrase file for {Excerpt.Of(language)}. There are: {string.Join(", ", books.Keys)}.")).Distinct()];
    }

    /// <summary>Those that every alert goes out in.</summary>
    public IReadOnlyList<string> Languages { get; }

    /// <summary>The tag of the phrase file for any spelling of a language, or for another region's form of it. Null if there is none.</summary>
    public string? Find(string? language)
    {
        var tag = Spelt(language ?? "");
        return books.Keys.FirstOrDefault(known => known.Equals(tag, StringComparison.OrdinalIgnoreCase)) ?? books.Keys.FirstOrDefault(known => AreKin(known, tag));
    }

    /// <summary>Words whatever is set. A language with no phrases has a person's translation, and the default language for the rest.</summary>
    public Wording Compose(Draft draft, string language)
    {
        var (asked, found) = (Spelt(language), Find(language));
        var tag = found is not null && Composing.Languages.AreSame(found, asked) ? found : asked;
        var written = draft.Translations.Where(each => each.IsWritten).ToList();
        var translation = written.Find(each => Spelt(each.Language).Equals(tag, StringComparison.OrdinalIgnoreCase)) ?? written.Find(each => Composing.Languages.AreSame(Spelt(each.Language), tag));
        return new AlertWords(draft, new(tag, books[found ?? Draft.DefaultLanguage]), translation).Compose();
    }

    /// <summary>Those of the default language if it has none.</summary>
    public Vocabulary In(string language) => new(language, books[Find(language) ?? Draft.DefaultLanguage]);

    /// <summary>Whether they are one language, whatever their regions.</summary>
    public static bool AreKin(string first, string second) => Primary(first) == Primary(second);

    public static string Primary(string tag) => Spelt(tag).Split('-')[0].ToLowerInvariant();

    private static string Spelt(string language) => language.Trim().Replace('_', '-');

    private static string TagOf(PhraseFile file)
    {
        try
        {
            return DraftItems.Tag(file.Name);
        }
        catch (InputException)
        {
            throw new InputException($"{file.Path} must be named after its language, as pt-PT{PhraseFile.Extension}.");
        }
    }
}
