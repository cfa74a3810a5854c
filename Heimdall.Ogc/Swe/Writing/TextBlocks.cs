using System.Text;
using System.Xml;
using System.Xml.Linq;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Times;
using static Heimdall.Ogc.Swe.Writing.SweParts;

namespace Heimdall.Ogc.Swe.Writing;

/// <summary>SWE Common's text encoding, and the fields that say when a block was observed.</summary>
internal sealed record TextBlocks(string TokenSeparator, string BlockSeparator)
{
    private const string Definitions = "http://www.opengis.net/def/property/OGC/0/";

    public static TextBlocks Usual { get; } = new(",", "@@");

    public XElement Encoding => new(
        Swe2 + "TextEncoding", new XAttribute("tokenSeparator", TokenSeparator), new XAttribute("blockSeparator", BlockSeparator), new XAttribute("decimalSeparator", "."));

    /// <summary>Whether the separators can be told from times, numbers and escapes.</summary>
    public bool IsUnambiguous => !(TokenSeparator + BlockSeparator).Any(each => char.IsLetterOrDigit(each) || "-+:./%".Contains(each, StringComparison.Ordinal));

    public static XElement Field(string name, XElement component) => new(Swe2 + "field", new XAttribute("name", name), component);

    public static XElement PhenomenonTime(bool isPeriod) => Time("phenomenonTime", isPeriod ? "TimeRange" : "Time", "PhenomenonTime");

    public static XElement ResultTime() => Time("resultTime", "Time", "ResultTime");

    public static string PhenomenonTime(Observation observation, bool isPeriod) =>
        isPeriod ? $"{IsoTime.Format(observation.Start ?? observation.Time)}/{IsoTime.Format(observation.Time)}" : IsoTime.Format(observation.Time);

    /// <summary>Null for one that is missing.</summary>
    public static string? Result(ResultType type, Observation observation) => type switch
    {
        ResultType.Geometry => observation.Geometry?.AsText(),
        ResultType.Category or ResultType.Text => observation.Text,
        _ when observation.Value is { } value => type switch
        {
            ResultType.Truth => XmlConvert.ToString(value != 0),
            ResultType.Count => $"{value:F0}",
            _ => XmlConvert.ToString(value),
        },
        _ => null,
    };

    public bool Carries(string text) => !text.AsSpan().ContainsAny(TokenSeparator) && !text.AsSpan().ContainsAny(BlockSeparator);

    /// <summary>The encoding has no escapes, so a separator's character in a token is written as in a URL.</summary>
    public string Block(IEnumerable<string> tokens) => string.Join(TokenSeparator, tokens.Select(token => Carries(token) ? token : string.Concat(token.EnumerateRunes().Select(Escaped))));

    private static XElement Time(string name, string component, string definition) =>
        Field(name, new XElement(Swe2 + component, new XAttribute("definition", Definitions + definition), Link(Swe2 + "uom", "http://www.opengis.net/def/uom/ISO-8601/0/Gregorian")));

    private string Escaped(Rune letter) => Carries($"{letter}") ? $"{letter}" : string.Concat(System.Text.Encoding.UTF8.GetBytes($"{letter}").Select(code => $"%{code:X2}"));
}
