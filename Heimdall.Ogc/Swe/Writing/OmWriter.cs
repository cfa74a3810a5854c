using System.Text;
using System.Xml.Linq;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;
using NetTopologySuite.Geometries;

namespace Heimdall.Ogc.Swe.Writing;

/// <summary>Writes observations as O&amp;M 2.0. The document around them binds the prefixes om, gml, swe, xlink, xs and xsi.</summary>
internal sealed class OmWriter(Utf8Buffer output)
{
    public const string QualityName = "urn:heimdall:quality", PhenomenonName = "urn:heimdall:phenomenon", HarmonisedName = "urn:heimdall:harmonised";

    private const int LongestInArray = 200;

    private readonly GmlGeometryWriter shapes = new(output, GmlVersion.V32, "shape", SweParts.LatLon, isNorthFirst: true);
    private (Series Series, ObservationId Ids, byte[] Procedure, byte[] Subject)? current;
    private long ids;

    /// <summary>An array has no place for flags, places or valid times, and an observation is never written without them.</summary>
    public static bool FitsArray(Observation observation) =>
        observation is { Flags: Quality.Good, Geometry: null, ValidFrom: null, ValidUntil: null }
        && (observation.Text is not { } text || (text.Length is > 0 and <= LongestInArray && text == text.Trim() && TextBlocks.Usual.Carries(text)));

    public void Write(Series series, Observation observation)
    {
        var (type, parts) = (series.Key.Type, PartsOf(series));
        output.Add("<om:OM_Observation gml:id=\"o"u8).Add(++ids).Add("\">"u8);
        if (observation.Note is { } note)
        {
            Text("<gml:description>"u8, note, "</gml:description>"u8);
        }

        Text("<gml:identifier codeSpace=\"uniqueID\">"u8, parts.Ids.Of(observation), "</gml:identifier>"u8);
        Times(type.Uri(), observation);
        output.Add(parts.Procedure);
        if (type != ResultType.Geometry && observation.Geometry is { IsEmpty: false } place)
        {
            Parameter(SweParts.SamplingGeometry, "gml:GeometryPropertyType");
            Shape(">"u8, place).Add("</om:value></om:NamedValue></om:parameter>"u8);
        }

        if (observation.Flags != Quality.Good)
        {
            Parameter(QualityName, "xs:string").Add('>').Add(string.Join(' ', observation.Flags.Words())).Add("</om:value></om:NamedValue></om:parameter>"u8);
        }

        if (series.Meaning.Conversion is { } conversion && observation.Value is { } value)
        {
            Parameter(HarmonisedName, "gml:MeasureType").AddAttribute("uom", SweParts.Unit(conversion.Unit)).Add('>').Add(conversion.Apply(value)).Add("</om:value></om:NamedValue></om:parameter>"u8);
        }

        output.Add(parts.Subject).Add("<om:result xsi:type="u8);
        Result(series.Key, observation).Add("</om:result></om:OM_Observation>"u8);
    }

    /// <summary>Takes observations that fit an array, in the order of time.</summary>
    public void WriteArray(Series series, IReadOnlyList<Observation> observations)
    {
        var (key, parts, blocks, swe) = (series.Key, PartsOf(series), TextBlocks.Usual, SweParts.Swe2);
        var (hasPeriods, hasResultTimes) = (observations.Any(each => each.Start is not null), observations.Any(each => each.ResultTime is not null));
        var (begin, end) = (observations.Min(each => each.Start ?? each.Time), observations[^1].Time);
        output.Add("<om:OM_Observation gml:id=\"o"u8).Add(++ids).Add("\">"u8);
        Times(SweParts.ObservationTypes + "SWEArrayObservation", new(end) { Start = begin < end ? begin : null, ResultTime = observations.Max(each => each.ResultTime ?? each.Time) });
        XElement?[] fields =
        [
            TextBlocks.PhenomenonTime(hasPeriods), hasResultTimes ? TextBlocks.ResultTime() : null,
            TextBlocks.Field("result", SweParts.Component(swe, key.Type, XmlText.Carriable(key.Property), key.Unit)),
        ];
        var values = observations.Select(each => blocks.Block(
            [TextBlocks.PhenomenonTime(each, hasPeriods), .. hasResultTimes ? [IsoTime.Format(each.ResultTime ?? each.Time)] : Array.Empty<string>(), TextBlocks.Result(key.Type, each)!]));
        var array = new XElement(
            swe + "DataArray",
            SweParts.Prefix("swe", swe),
            SweParts.Prefix("xlink", Xmlns.Xlink),
            new XElement(swe + "elementCount", new XElement(swe + "Count", new XElement(swe + "value", observations.Count))),
            new XElement(swe + "elementType", new XAttribute("name", "Components"), new XElement(swe + "DataRecord", fields)),
            new XElement(swe + "encoding", blocks.Encoding),
            new XElement(swe + "values", XmlText.Carriable(string.Join(blocks.BlockSeparator, values))));
        output.Add(parts.Procedure).Add(parts.Subject).Add("<om:result xsi:type=\"swe:DataArrayPropertyType\">"u8).Add(array.ToString(SaveOptions.DisableFormatting)).Add("</om:result></om:OM_Observation>"u8);
    }

    private (Series Series, ObservationId Ids, byte[] Procedure, byte[] Subject) PartsOf(Series series)
    {
        if (current?.Series.Id != series.Id)
        {
            var procedure = new Utf8Buffer().Add("<om:procedure"u8).AddAttribute("xlink:href", series.Key.Procedure).AddAttribute("xlink:title", series.SensorName).Add("/>"u8);
            if (series.Meaning.Phenomenon is { } phenomenon)
            {
                procedure.Add($"<om:parameter><om:NamedValue><om:name xlink:href=\"{PhenomenonName}\"/><om:value xsi:type=\"xs:string\">")
                    .AddXml(Encoding.UTF8.GetBytes(phenomenon)).Add("</om:value></om:NamedValue></om:parameter>"u8);
            }

            var subject = new Utf8Buffer().Add("<om:observedProperty"u8).AddAttribute("xlink:href", series.Key.Property)
                .Add("/><om:featureOfInterest"u8).AddAttribute("xlink:href", series.Key.Feature.Identifier).AddAttribute("xlink:title", series.Key.Feature.Name).Add("/>"u8);
            current = (series, new(series), procedure.Written.ToArray(), subject.Written.ToArray());
        }

        return current.Value;
    }

    /// <summary>The schema does not let a result be nil. A missing measurement is NaN, which keeps its unit and which OWSLib can read.</summary>
    private Utf8Buffer Result(SeriesKey key, Observation observation) => key.Type switch
    {
        ResultType.Measurement => output.Add("\"gml:MeasureType\""u8).AddAttribute("uom", SweParts.Unit(key.Unit)).Add('>').Add(observation.Value ?? double.NaN),
        ResultType.Geometry when observation.Geometry is { } shape => Shape("\"gml:GeometryPropertyType\">"u8, shape),
        _ => TextBlocks.Result(key.Type, observation) switch
        {
            null => output.Add("\"gml:ReferenceType\" nilReason=\"missing\">"u8),
            var word when key.Type == ResultType.Category => output.Add("\"gml:ReferenceType\""u8).AddAttribute("xlink:href", Reference(word)).AddAttribute("xlink:title", word).Add('>'),
            var text => Text(key.Type switch { ResultType.Count => "\"xs:integer\">"u8, ResultType.Truth => "\"xs:boolean\">"u8, _ => "\"xs:string\">"u8 }, text, []),
        },
    };

    /// <summary>A word such as "50% closed" is no URI, and is then only the title.</summary>
    private static string? Reference(string word) => word.AsSpan().ContainsAny("%[]") && !Uri.IsWellFormedUriString(word, UriKind.Absolute) ? null : word;

    private Utf8Buffer Text(ReadOnlySpan<byte> before, string text, ReadOnlySpan<byte> after) => output.Add(before).AddXml(Encoding.UTF8.GetBytes(text)).Add(after);

    private Utf8Buffer Parameter(string name, string type) => output.Add("<om:parameter><om:NamedValue><om:name xlink:href=\""u8).Add(name).Add("\"/><om:value xsi:type=\""u8).Add(type).Add('"');

    private Utf8Buffer Shape(ReadOnlySpan<byte> before, Geometry shape)
    {
        output.Add(before);
        shapes.Write(Wkb.Write(shape), ++ids);
        return output;
    }

    /// <summary>The result time is written out even when it is the same, since OWSLib follows no link.</summary>
    private void Times(string type, Observation observation)
    {
        output.Add("<om:type xlink:href=\""u8).Add(type).Add("\"/><om:phenomenonTime>"u8);
        (observation.Start is null ? Instant(observation.Time) : Period(observation.Start, observation.Time)).Add("</om:phenomenonTime><om:resultTime>"u8);
        Instant(observation.ResultTime ?? observation.Time).Add("</om:resultTime>"u8);
        if ((observation.ValidFrom ?? observation.ValidUntil) is not null)
        {
            output.Add("<om:validTime>"u8);
            Period(observation.ValidFrom, observation.ValidUntil).Add("</om:validTime>"u8);
        }
    }

    private Utf8Buffer Instant(DateTime time) => output.Add("<gml:TimeInstant gml:id=\"t"u8).Add(++ids).Add("\"><gml:timePosition>"u8).Add(time).Add("</gml:timePosition></gml:TimeInstant>"u8);

    private Utf8Buffer Period(DateTime? begin, DateTime? end)
    {
        output.Add("<gml:TimePeriod gml:id=\"t"u8).Add(++ids).Add("\"><gml:beginPosition"u8);
        Position(begin).Add("</gml:beginPosition><gml:endPosition"u8);
        return Position(end).Add("</gml:endPosition></gml:TimePeriod>"u8);
    }

    private Utf8Buffer Position(DateTime? time) => time is { } known ? output.Add('>').Add(known) : output.Add(" indeterminatePosition=\"unknown\">"u8);
}
