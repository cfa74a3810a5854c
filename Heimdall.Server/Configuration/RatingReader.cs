using System.Xml;
using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Rating;

namespace Heimdall.Server.Configuration;

/// <summary>Reads the <c>impact</c> element, and checks what its schema cannot.</summary>
internal sealed class RatingReader(ConfigurationDocument? file, ConfigurationDocument defaults, string folder)
{
    private static readonly XNamespace Ns = ConfigurationDocument.Namespace;
    private static readonly string[] LevelAttributes = ["veryLow", "low", "medium", "high", "veryHigh"];

    public RatingRules Read()
    {
        var measures = Distinct(Part("hazardLevels").Elements(), measure => HazardTypes.Letters(measure.Attribute("name")!.Value), "This measure is given twice.");
        var rows = Distinct(Part("riskMatrix").Elements(), row => LevelOf(row.Attribute("criticality")!), "This criticality has a row already.");
        return new RatingRules(
            [.. measures.Select(MeasureOf)],
            LevelOf(Setting("hazardLevels", "unmeasured")),
            Setting("criticality", "fields").Value.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries),
            [.. Part("criticality").Elements().Select(kinds => new CriticalKinds(
                LevelOf(kinds.Attribute("level")!), Phrases(kinds)))],
            LevelOf(Setting("criticality", "default")),
            [.. rows.OrderBy(row => LevelOf(row.Attribute("criticality")!)).Select(RisksOf)])
        {
            PriorityRisk = LevelOf(Setting("riskMatrix", "priority")),
            Curves = [.. (Part("damage").HasElements ? Part("damage") : PartOf(defaults, "damage")!).Elements().Select(CurveOf)],
            CurveFile = (string?)Part("damage").Attribute("file") is { } path ? Path.Combine(folder, path) : null,
            Cascades = [.. Part("cascades").Elements(Ns + "rule").Select(rule => new CascadeRule(
                Text(rule, "name"), Phrases(rule), Text(rule, "effect"), Listed(rule.Attribute("hazards")), rule.Attribute("level") is { } level ? LevelOf(level) : Level.VeryLow))],
            Sequences = [.. Part("cascades").Elements(Ns + "sequence").Select(rule => new SequenceRule(Text(rule, "name"), Text(rule, "first").Trim(), Listed(rule.Attribute("then")), Text(rule, "effect")))],
        };
    }

    private static string Text(XElement element, string attribute) => element.Attribute(attribute)!.Value;

    private static string[] Phrases(XElement element) => element.Value.Split([',', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static string[] Listed(XAttribute? attribute) => attribute?.Value.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];

    private DamageCurve CurveOf(XElement curve)
    {
        static double[] Numbers(XAttribute? attribute) => Array.ConvertAll(Listed(attribute), XmlConvert.ToDouble);
        try
        {
            return new DamageCurve(Text(curve, "name"), Numbers(curve.Parent!.Attribute("depths") ?? Setting("damage", "depths")), Numbers(curve.Attribute("shares")), Phrases(curve)).Checked();
        }
        catch (InputException mistake)
        {
            throw file!.Mistake(curve, mistake.Message);
        }
    }

    private static Level LevelOf(XAttribute attribute) => Levels.TryParse(attribute.Value)!.Value;

    private static XElement? PartOf(ConfigurationDocument? document, string name) => document?.Root.Element(Ns + "impact")?.Element(Ns + name);

    private XElement Part(string name) => PartOf(file, name) ?? PartOf(defaults, name)!;

    private XAttribute Setting(string part, string name) => Part(part).Attribute(name) ?? PartOf(defaults, part)!.Attribute(name)!;

    private Measure MeasureOf(XElement element)
    {
        var thresholds = LevelAttributes[1..].Select(name => (double)element.Attribute(name)!).ToList();
        return thresholds.SequenceEqual(thresholds.Order())
            ? new Measure(element.Attribute("name")!.Value, (string?)element.Attribute("unit") ?? "", thresholds)
            : throw file!.Mistake(element, "The thresholds must rise from low to veryHigh.");
    }

    private List<Level> RisksOf(XElement row)
    {
        var risks = LevelAttributes.Select(name => LevelOf(row.Attribute(name)!)).ToList();
        return risks.SequenceEqual(risks.Order()) ? risks : throw file!.Mistake(row, "A higher hazard level cannot have a lower risk.");
    }

    private IEnumerable<XElement> Distinct<TKey>(IEnumerable<XElement> elements, Func<XElement, TKey> key, string complaint) =>
        elements.GroupBy(key).Select(same => same.Skip(1).FirstOrDefault() is { } repeat ? throw file!.Mistake(repeat, complaint) : same.First());
}
