using System.Globalization;
using Heimdall.Domain.Alerts.Composing;

namespace Heimdall.Domain.Alerts.Phrases;

/// <summary>One language's phrases, and its way with numbers and times.</summary>
internal sealed class Vocabulary(string language, IReadOnlyDictionary<string, string> phrases)
{
    public string Language => language;

    public string? Find(string key) => phrases.GetValueOrDefault(key);

    /// <summary>Filled in one pass, so that braces in a person's text stay as they are.</summary>
    public string Say(string key, params (string Name, string Words)[] blanks) =>
        PhraseFile.Blank().Replace(phrases[key], blank => Array.Find(blanks, each => each.Name == blank.Groups[1].Value).Words);

    public string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture).Replace(",", phrases["thousand"][1..^3], StringComparison.Ordinal);

    public string Time(DateTimeOffset time)
    {
        string Part(string format) => time.ToString(format, CultureInfo.InvariantCulture);
        var month = phrases["months"].Split(',', StringSplitOptions.TrimEntries)[time.Month - 1];
        return Say("time", ("day", Part("%d")), ("month", month), ("year", Part("yyyy")), ("clock", Part("HH:mm")), ("zone", time.Offset == TimeSpan.Zero ? "UTC" : $"UTC{Part("zzz")}"));
    }

    /// <summary>As it was written, after the name of its language if that is another.</summary>
    public string Quote(FreeText text) => Phrasebook.AreKin(text.Language, language) ? text.Text
        : Say("foreign", ("language", Find($"language.{Phrasebook.Primary(text.Language)}") ?? text.Language), ("text", text.Text));
}
