using System.Globalization;
using System.Xml.Linq;
using Heimdall.Data.Gml;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Swe.Reading;
using NetTopologySuite.Geometries;
using static Heimdall.Ogc.Swe.Writing.SweParts;

namespace Heimdall.Ogc.Swe.Writing;

/// <summary>Writes the profile's elements as SensorML 2.0 or 1.0.1, each where <see cref="SensorMlReader"/> looks for it.</summary>
internal sealed class SensorMlWriter(string format, SensorDescription sensor)
{
    private static readonly XNamespace Gmd = "http://www.isotc211.org/2005/gmd", Gco = "http://www.isotc211.org/2005/gco";

    private readonly XNamespace sml = format;

    public static IReadOnlyList<string> Formats { get; } = [SensorMlReader.Version2, SensorMlReader.Version1];

    private bool IsOld => format == SensorMlReader.Version1;

    private XNamespace Swe => IsOld ? "http://www.opengis.net/swe/1.0.1" : Swe2;

    private XNamespace Gml => IsOld ? GmlGeometryReader.Gml : Gml32;

    /// <summary>The id is the start of its gml:ids.</summary>
    public XElement Write(string id)
    {
        XAttribute[] prefixes = [Prefix("sml", sml), Prefix("swe", Swe), Prefix("gml", Gml)];
        XElement?[] general =
        [
            sensor.ObservedArea is { IsEmpty: false } area ? new XElement(Gml + "boundedBy", SweParts.Envelope(Gml, area.EnvelopeInternal)) : null,
            List("keywords", "KeywordList", sensor.Keywords?.Select(word => new XElement(sml + "keyword", word))),
            List("identification", "IdentifierList", [Term("identifier", "uniqueID", sensor.Identifier), Term("identifier", "shortName", sensor.ShortName), Term("identifier", "longName", sensor.LongName)]),
            List("classification", "ClassifierList", [Term("classifier", "sensorType", sensor.SensorType)]),
            ValidTime(id),
            Capabilities("offerings", sensor.Offerings.Select(offering => Value("Text", "offeringID", offering.Identifier, Label(offering.Name)))),
            Capabilities("configuration", [Value("Text", "status", sensor.Status), Value("Boolean", "mobile", sensor.IsMobile), Frequency(), .. sensor.Outputs.Select(RangeInOtherUnit)]),
        ];
        var outputs = List("outputs", "OutputList", sensor.Outputs.Select(Output));
        return IsOld
            ? new(sml + "SensorML", prefixes, new XAttribute("version", "1.0.1"), new XElement(sml + "member", new XElement(
                sml + "System",
                general,
                Capabilities("featuresOfInterest", sensor.Features.Select(feature => Value("Text", "featureOfInterestID", feature.Identifier))),
                Capabilities("parentProcedures", [Value("Text", "parentProcedure", sensor.Parent)]),
                sensor.Contact is null ? null : new XElement(sml + "contact", new XElement(sml + "ResponsibleParty", new XElement(sml + "organizationName", sensor.Contact))),
                Optional(sml + "location", Shape(Place(), $"{id}.position", GmlVersion.V31)),
                outputs)))
            : new(
                sml + "PhysicalSystem",
                prefixes,
                new XAttribute(Gml + "id", id),
                new XElement(Gml + "identifier", new XAttribute("codeSpace", "uniqueID"), sensor.Identifier),
                general,
                List("contacts", "ContactList", [Optional(sml + "contact", Party())]),
                List("featuresOfInterest", "FeatureList", sensor.Features.Select((feature, i) => Feature(sml + "feature", feature, $"{id}.feature{i}"))),
                outputs,
                sensor.Parent is null ? null : Link(sml + "attachedTo", sensor.Parent),
                Optional(sml + "position", Shape(Place(), $"{id}.position")));
    }

    /// <summary>SensorML's position is a point.</summary>
    private Point? Place() => sensor.Position?.InteriorPoint;

    private XElement? List(string property, string list, IEnumerable<XElement?>? items) =>
        items?.OfType<XElement>().ToList() is [_, ..] some ? new(sml + property, new XElement(sml + list, some)) : null;

    private XElement? Label(string? name) => Optional(IsOld ? Gml + "name" : Swe + "label", name);

    private XElement? Term(string property, string name, string? value) => string.IsNullOrEmpty(value) ? null : new(
        sml + property,
        IsOld ? new XAttribute("name", name) : null,
        new XElement(sml + "Term", new XAttribute("definition", $"urn:ogc:def:{property}:OGC:1.0:{name}"), IsOld ? null : new XElement(sml + "label", name), new XElement(sml + "value", value)));

    private XElement? Value(string component, string name, object? value, XElement? before = null) =>
        value is null ? null : new(Swe + component, new XAttribute("definition", $"urn:ogc:def:identifier:OGC:{name}"), before, new XElement(Swe + "value", value));

    private XElement? Capabilities(string name, IEnumerable<XElement?> values) => values.OfType<XElement>().ToList() is not [_, ..] some ? null : new(
        sml + "capabilities",
        new XAttribute("name", name),
        new XElement(IsOld ? Swe + "DataRecord" : sml + "CapabilityList", some.Select(value =>
            new XElement(IsOld ? Swe + "field" : sml + "capability", new XAttribute("name", FieldName(value.Attribute("definition")!.Value)), value))));

    private XElement? Frequency() => sensor.Frequency?.Split(' ') is [var number, var unit] && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
        ? Value("Quantity", "frequency", amount, Uom(Swe, unit))
        : Value("Text", "frequency", sensor.Frequency);

    /// <summary>Any other range is a constraint of its output.</summary>
    private XElement? RangeInOtherUnit(SensorOutput output) => output.Range is { Unit: { } unit } range && unit != output.Unit
        ? Value("QuantityRange", $"measurementRange_{FieldName(output.Property)}", $"{range.Min} {range.Max}", Uom(Swe, unit))
        : null;

    private XElement Output(SensorOutput output)
    {
        var component = output.Type is { } type and not ResultType.Geometry
            ? Component(Swe, type, output.Property, output.Unit)
            : new((IsOld ? Swe : sml) + "ObservableProperty", new XAttribute("definition", output.Property));
        component.AddFirst(Label(output.Name));
        component.Add(Optional(Swe + "constraint", output switch
        {
            { Type: ResultType.Measurement or ResultType.Count, Range: { } range } when RangeInOtherUnit(output) is null =>
                new XElement(Swe + "AllowedValues", new XElement(Swe + "interval", $"{range.Min} {range.Max}")),
            { Type: ResultType.Category, Codes: [_, ..] codes } when !IsOld => new XElement(Swe + "AllowedTokens", codes.Select(code => new XElement(Swe + "value", code))),

            // Version 1 parts its words with spaces, and has no way to write one that holds a space.
            { Type: ResultType.Category, Codes: [_, ..] codes } when !codes.Any(code => code.Any(char.IsWhiteSpace)) =>
                new XElement(Swe + "AllowedTokens", new XElement(Swe + "valueList", string.Join(' ', codes))),
            _ => null,
        }));
        return new(sml + "output", new XAttribute("name", FieldName(output.Name ?? output.Property)), component);
    }

    private XElement? ValidTime(string id)
    {
        XElement Position(string name, string text) => new(Gml + name, IsoTime.TryParse(text) is { } time ? IsoTime.Format(time) : new XAttribute("indeterminatePosition", "unknown"));
        return Optional(sml + "validTime", sensor.ValidTime?.Split('/') switch
        {
            [var begin, var end] => new XElement(Gml + "TimePeriod", new XAttribute(Gml + "id", $"{id}.valid"), Position("beginPosition", begin), Position("endPosition", end)),
            [{ Length: > 0 } instant] => new XElement(Gml + "TimeInstant", new XAttribute(Gml + "id", $"{id}.valid"), Position("timePosition", instant)),
            _ => null,
        });
    }

    private XElement? Party() => sensor.Contact is null ? null : new(
        Gmd + "CI_ResponsibleParty",
        Prefix("gmd", Gmd),
        Prefix("gco", Gco),
        new XElement(Gmd + "organisationName", new XElement(Gco + "CharacterString", sensor.Contact)),
        new XElement(Gmd + "role", new XAttribute(Gco + "nilReason", "unknown")));
}
