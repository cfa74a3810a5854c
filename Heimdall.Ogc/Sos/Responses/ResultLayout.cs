using System.Xml.Linq;
using Heimdall.Data.Sensors;
using Heimdall.Data.Xml;
using Heimdall.Domain.Sensors;
using Heimdall.Ogc.Sos.Operations;
using Heimdall.Ogc.Sos.Requests;
using Heimdall.Ogc.Swe.Writing;
using static Heimdall.Ogc.Sos.SosXml;
using static Heimdall.Ogc.Swe.Writing.SweParts;

namespace Heimdall.Ogc.Sos.Responses;

/// <summary>
/// What GetResultTemplate says and GetResult writes. It goes by the series and not by a sender's template, which has no place for flags.
/// Fields that tell series apart come last, so that a new series moves no field that a client knows.
/// </summary>
internal sealed class ResultLayout
{
    private const string NoData = "noData";

    private readonly List<(XElement Field, Func<Series, Observation, string> Token)> fields;

    private ResultLayout(string property, List<SeriesKey> keys, bool hasPeriods, TextBlocks blocks)
    {
        static XElement Text(string name, string definition) => TextBlocks.Field(name, new XElement(Swe2 + "Text", new XAttribute("definition", definition)));
        bool Differ<T>(Func<SeriesKey, T> part) => keys.Select(part).Distinct().Skip(1).Any();

        // A number with no unit beside it must not be taken for one in another series' unit.
        var (type, unit) = keys is [var first, ..] && !Differ(key => (key.Type, key.Unit)) ? (first.Type, first.Unit) : (ResultType.Text, null);
        Blocks = blocks;
        fields =
        [
            (TextBlocks.PhenomenonTime(hasPeriods), (_, observation) => TextBlocks.PhenomenonTime(observation, hasPeriods)),
            (TextBlocks.Field("result", Component(Swe2, type, property, unit)), (series, observation) => TextBlocks.Result(series.Key.Type, observation) ?? NoData),
            (Text("quality", OmWriter.QualityName), (_, observation) => observation.Flags == Quality.Good ? "good" : string.Join(' ', observation.Flags.Words())),
        ];
        if (Differ(key => key))
        {
            fields.Add((Text("featureOfInterest", "urn:heimdall:featureOfInterest"), (series, _) => series.Key.Feature.Identifier));
            fields.Add((Text("observedProperty", "urn:heimdall:observedProperty"), (series, _) => series.Key.Property));
            fields.Add((Text("unit", "urn:heimdall:unit"), (series, _) => series.Key.Unit ?? NoData));
        }
    }

    public TextBlocks Blocks { get; }

    public XElement Template => Root(
        Sos2 + "GetResultTemplateResponse",
        new XElement(Sos2 + "resultStructure", new XElement(Swe2 + "DataRecord", fields.Select(each => each.Field))),
        new XElement(Sos2 + "resultEncoding", Blocks.Encoding));

    /// <summary>Only the offering and the property decide it, whatever else is asked.</summary>
    public static async Task<ResultLayout> OfAsync(SensorReader reader, Selection selection)
    {
        Identifiers none = new("", [], WasSplit: false);
        var all = await Selected.FindAsync(reader, new(none, selection.Offerings, selection.Properties, none, [], null));
        var (offerings, properties) = (selection.Offerings.Candidates, selection.Properties.Candidates);
        var property = properties.MaxBy(name => name.Length)!;
        List<SeriesKey> keys = [.. all.Series.Select(series => series.Key)];
        if (keys is [])
        {
            keys.AddRange((await reader.SensorsAsync("id IN (SELECT sensor FROM heimdall_sensors.offerings WHERE identifier = ANY($2))", [offerings])).SelectMany(sensor =>
                sensor.Description.Outputs.Where(output => output.Property == property && output.Type is not null).Select(output => new SeriesKey(sensor.Identifier, property, new(""), output.Type!.Value, output.Unit))));
        }

        var sent = (await ResultTemplates.SelectAsync(reader, "offering = ANY($2) AND property = ANY($3)", offerings, properties)).Select(template => XmlInput.Parse(template.Encoding, "The template"))
            .Select(encoding => new TextBlocks((string)encoding.Attribute("tokenSeparator")!, (string)encoding.Attribute("blockSeparator")!));
        return new(property, keys, (await all.ExtentsAsync()).Exists(extent => extent.HasPeriods), sent.FirstOrDefault(blocks => blocks.IsUnambiguous) ?? TextBlocks.Usual);
    }

    public string Block(Series series, Observation observation) => Blocks.Block(fields.Select(field => field.Token(series, observation)));
}
