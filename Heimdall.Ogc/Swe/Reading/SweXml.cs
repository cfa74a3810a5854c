using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Swe.Reading;

/// <summary>Reads the SWE standards by local names, since each has two versions and senders mix their namespaces.</summary>
internal static partial class SweXml
{
    public static IEnumerable<XElement> Children(this XElement? parent, params string[] names) => parent?.Elements().Where(child => names.Contains(child.Name.LocalName)) ?? [];

    public static XElement? Child(this XElement? parent, params string[] names) => parent.Children(names).FirstOrDefault();

    public static IEnumerable<XElement> Below(this XElement? parent, params string[] names) => parent?.Descendants().Where(child => names.Contains(child.Name.LocalName)) ?? [];

    /// <summary>What a property holds.</summary>
    public static XElement? Content(this XElement? property) => property?.Elements().FirstOrDefault();

    /// <summary>Trimmed; null if there is none, or it is blank.</summary>
    public static string? Text(this XElement? element) => Filled(element?.Value);

    public static string? Text(this XElement? element, string attribute) => Filled(element?.Attributes().FirstOrDefault(each => each.Name.LocalName == attribute && !each.IsNamespaceDeclaration)?.Value);

    /// <summary>What a property links to or else says.</summary>
    public static string? Reference(this XElement? property) => property.Text("href") ?? (property is { HasElements: false } ? property.Text() : null);

    public static bool IsNil(this XElement element) => ((string?)element.Attribute(Xmlns.Xsi + "nil"))?.Trim() is "true" or "1";

    /// <summary>As a document of its own, with the prefixes that its values may use.</summary>
    public static string Detached(this XElement element)
    {
        var copy = new XElement(element);
        copy.Add(element.Ancestors().Attributes().Where(attribute => attribute.IsNamespaceDeclaration && copy.Attribute(attribute.Name) is null).DistinctBy(attribute => attribute.Name).ToList());
        return copy.ToString(SaveOptions.DisableFormatting);
    }

    /// <summary>Null for what is not one of SWE Common's single values.</summary>
    public static ResultType? TypeOf(XElement? component) => component?.Name.LocalName switch
    {
        "Quantity" => ResultType.Measurement,
        "Count" => ResultType.Count,
        "Category" => ResultType.Category,
        "Boolean" => ResultType.Truth,
        "Text" or "Time" => ResultType.Text,
        _ => null,
    };

    /// <summary>Senders write these words where a unit is required and they have none.</summary>
    public static string? Unit(string? given) => given is "NOT_DEFINED" or "UNIT_NOT_SET" or "unknown" || given?.Contains("/def/nil/", StringComparison.Ordinal) == true ? null : given;

    public static string? UnitOf(XElement? component) => Unit(component.Child("uom").Text("code") ?? component.Child("uom").Text("href"));

    public static double? Number(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : text.Trim() is "INF" or "-INF" or "+INF" ? double.NaN : null;

    /// <summary>In UTC if it names no zone. A month or a year alone is its start.</summary>
    public static DateTime Time(string text) => IsoTime.TryParse(text)
        ?? IsoTime.TryParse(Partial().Match(text.Trim()) is { Success: true } day ? $"{day.Groups[1]}{(day.Groups[2].Success ? day.Groups[2] : "-01")}-01" : BeyondTicks().Replace(text, ""))
        ?? throw new InputException($"{Excerpt.Of(text)} is not a time. Write it as 2018-11-08T06:30:00Z.") { Locator = "phenomenonTime" };

    private static string? Filled(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    [GeneratedRegex("^([0-9]{4})(-[0-9]{2})?$")]
    private static partial Regex Partial();

    [GeneratedRegex(@"(?<=\.[0-9]{7})[0-9]+")]
    private static partial Regex BeyondTicks();
}
