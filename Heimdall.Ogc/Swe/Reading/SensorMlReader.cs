using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Harmonisation;
using NetTopologySuite.Geometries;

namespace Heimdall.Ogc.Swe.Reading;

/// <summary>Reads the profile's elements from SensorML 2.0 and 1.0.1. What is missing or unusable is for the harmonisation report, and is no error here.</summary>
internal sealed class SensorMlReader(SwePlaces places)
{
    public const string Version2 = "http://www.opengis.net/sensorml/2.0", Version1 = "http://www.opengis.net/sensorML/1.0.1";

    /// <summary>The URI of a format in its one spelling, or null if it is neither.</summary>
    public static string? Format(string? given) => new[] { Version2, Version1 }.FirstOrDefault(format => given?.Contains(format["http://www.opengis.net/".Length..], StringComparison.OrdinalIgnoreCase) == true);

    /// <summary>The element is the description's root. <paramref name="identifier"/> is for one that names none.</summary>
    public async Task<(SensorDescription Description, SensorDocument Document)> ReadAsync(XElement root, string identifier, CancellationToken cancellation)
    {
        var format = Format(root.Name.NamespaceName) ?? (root.Name.NamespaceName.Contains("sensorML/1.0", StringComparison.OrdinalIgnoreCase) ? Version1 : null)
            ?? throw new InputException($"The description is a {Excerpt.Of(root.Name.LocalName)}, and must be SensorML 2.0 or 1.0.1.") { Locator = "procedureDescription" };
        var system = root.Name.LocalName == "SensorML" ? root.Child("member").Content() ?? root : root;
        IEnumerable<XElement> Section(params string[] names) => system.Children(names).Concat(system == root ? [] : root.Children(names));
        string? Term(string section, params string[] names) =>
            Section(section).SelectMany(each => each.Below("Term")).FirstOrDefault(term => IsCalled(term, names)) is { } found ? found.Child("value").Text() ?? "" : null;

        var settings = Section("capabilities", "characteristics", "parameters").SelectMany(each => each.Below("Text", "Boolean", "Category", "Quantity", "Count", "Time", "QuantityRange", "CountRange", "Envelope")).ToList();
        XElement? Setting(params string[] names) => settings.Find(setting => IsCalled(setting, names));
        IEnumerable<XElement> Listed(string section, params string[] names) => settings.Where(setting => setting.Child("value").Text() is not null
            && (IsCalled(setting, names) || setting.Ancestors().Any(above => above.Name.LocalName == "capabilities" && above.Text("name") == section)));

        var located = Section("position", "location").FirstOrDefault(each => each.HasElements);
        var (position, fault) = await PlaceAsync(located, cancellation);

        // IOOS stations have a URN by another name. A bare station number is unique only within its agency.
        var unique = Term("identification", "uniqueid") is { Length: > 0 } given ? given
            : Term("identification", "stationid") is { } station && station.StartsWith("urn:", StringComparison.OrdinalIgnoreCase) ? station
            : null;
        var description = new SensorDescription(system.Child("identifier").Text() ?? unique ?? identifier)
        {
            ShortName = Term("identification", "shortname") ?? system.Child("name").Text(),
            LongName = Term("identification", "longname"),
            Keywords = Section("keywords").Any() ? [.. Section("keywords").SelectMany(each => each.Below("keyword")).Select(word => word.Text()).OfType<string>()] : null,
            Contact = Section("contacts", "contact").Any() ? Contact(Section("contacts", "contact")) : null,
            ValidTime = Section("validTime").FirstOrDefault() is { } valid ? string.Join('/', valid.Below("beginPosition", "endPosition", "timePosition").Select(time => time.Text() ?? "..")) : null,
            SensorType = Term("classification", "sensortype", "monitoringtype", "type")
                ?? Section("classification").SelectMany(each => each.Below("value")).Select(value => value.Text()).FirstOrDefault(value => Answers.Monitoring.Find(value ?? "") is not null),
            Position = position,
            PositionCrs = located is null ? null : SwePlaces.FrameOf(located),
            PositionFault = fault,
            IsMobile = Truth(Setting("mobile", "ismobile").Child("value").Text()) ?? !Truth(Setting("fixed").Child("value").Text() ?? located.Below("Position").FirstOrDefault().Text("fixed")),
            Features = [.. await FeaturesAsync(Section("featuresOfInterest"), cancellation), .. Listed("featuresOfInterest", "featureofinterestid", "featureofinterest").Select(each => new FeatureOfInterest(each.Child("value").Text()!))],
            Outputs = WithRanges([.. Section("outputs").SelectMany(each => each.Below("output")).SelectMany(Outputs).DistinctBy(output => output.Property)], settings),
            Frequency = Setting("frequency", "samplingfrequency", "measurementfrequency", "samplinginterval", "measurementinterval", "samplingperiod", "interval") is { } frequency
                ? $"{frequency.Child("value").Text()} {(SweXml.UnitOf(frequency) is { } unit ? Likeness.LastPart(unit) : null)}".Trim()
                : null,
            Status = Setting("status", "collectingstatus") is { } status ? status.Child("value").Text() ?? "" : null,
            ObservedArea = (await PlaceAsync(Setting("observedbbox", "observedarea")?.Parent ?? system.Child("boundedBy"), cancellation)).Place,
            Offerings = [.. Listed("offerings", "offeringid").Select(each => new Offering(each.Child("value").Text()!, each.Child("label", "name").Text())).DistinctBy(offering => offering.Identifier)],
            Parent = system.Child("attachedTo").Text("href") ?? Listed("parentProcedures", "parentprocedure").FirstOrDefault().Child("value").Text(),
        };
        return (description, new(format, root.Detached()));
    }

    /// <summary>By its definition's last part, its label, or the name of the property that holds it.</summary>
    private static bool IsCalled(XElement component, params string[] names) => NamesOf(component).Any(names.Contains);

    private static IEnumerable<string> NamesOf(XElement component) =>
        new[] { Likeness.LastPart(component.Text("definition") ?? ""), component.Child("label").Text(), component.Parent.Text("name") }.OfType<string>().Select(Likeness.Letters);

    private static bool? Truth(string? text) => text is "1" or "0" ? text == "1" : bool.TryParse(text, out var truth) ? truth : null;

    private static string Contact(IEnumerable<XElement> sections) => string.Join(", ", sections
        .SelectMany(each => each.Below("organizationName", "organisationName", "individualName", "electronicMailAddress", "voice").Select(part => part.Text()).Append(each.Text("href") ?? each.Below("contact").FirstOrDefault().Text("href")))
        .OfType<string>().Distinct());

    private static ValueRange? Range(XElement? pair, string? unit) =>
        pair.Text()?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is [var first, var second] && SweXml.Number(first) is { } min && SweXml.Number(second) is { } max && double.IsFinite(min) && double.IsFinite(max)
            ? new(min, max, unit)
            : null;

    /// <summary>A record or an array gives its own property, if it has one, and those of its fields.</summary>
    private static IEnumerable<SensorOutput> Outputs(XElement output)
    {
        var components = output.Below("field").Select(field => field.Content()).Prepend(output.Content()).OfType<XElement>().Where(component => component.Name.LocalName is not ("Time" or "TimeRange"));
        return components.Where(component => component.Text("definition") is not null || SweXml.TypeOf(component) is not null)
            .Select(component => (component.Text("definition") ?? component.Parent.Text("name")) is not { } property ? null : new SensorOutput(property, SweXml.TypeOf(component), SweXml.UnitOf(component))
            {
                Name = component.Child("label", "name").Text() ?? component.Parent.Text("name"),
                Range = Range(component.Child("constraint").Below("interval").FirstOrDefault(), null),
                Codes = component.Child("constraint").Child("AllowedTokens") is { } tokens
                    ? [.. tokens.Children("value").Select(code => code.Text()).OfType<string>(), .. tokens.Child("valueList").Text()?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? []]
                    : null,
            }).OfType<SensorOutput>();
    }

    /// <summary>A range among the capabilities is an output's if it names it, or if no other could be meant.</summary>
    private static List<SensorOutput> WithRanges(List<SensorOutput> outputs, List<XElement> settings)
    {
        const string Called = "measurementrange";
        var ranges = settings.Where(setting => NamesOf(setting).Any(name => name.Contains(Called, StringComparison.Ordinal))).ToList();
        var numeric = outputs.FindAll(output => output.Type is ResultType.Measurement or ResultType.Count);
        foreach (var range in ranges)
        {
            var (names, unit) = (NamesOf(range).Select(name => name.Replace(Called, "", StringComparison.Ordinal)).Where(name => name.Length > 0).ToList(), SweXml.UnitOf(range));
            var named = numeric.FindAll(output => names.Contains(Likeness.Letters(Likeness.LastPart(output.Property))) || names.Contains(Likeness.Letters(output.Name ?? "")));
            if ((named.Count > 0 ? named : numeric.Count == 1 && ranges.Count == 1 ? numeric : numeric.FindAll(output => output.Unit == unit)) is [var only] && outputs.IndexOf(only) is >= 0 and var index)
            {
                outputs[index] = only with { Range = Range(range.Child("value"), unit) ?? only.Range };
            }
        }

        return outputs;
    }

    private async Task<(Geometry? Place, string? Fault)> PlaceAsync(XElement? property, CancellationToken cancellation)
    {
        try
        {
            return await places.ReadAsync(property, cancellation) is var place && place is null && property is not null ? (null, "It holds neither a vector nor a GML geometry.") : (place, null);
        }
        catch (InputException mistake)
        {
            return (null, mistake.Message);
        }
    }

    private async Task<List<FeatureOfInterest>> FeaturesAsync(IEnumerable<XElement> sections, CancellationToken cancellation)
    {
        var features = new List<FeatureOfInterest?>();
        foreach (var property in sections.SelectMany(section => section.Below("feature")))
        {
            features.Add(await new FeatureReader(places, property).ReadAsync(property, cancellation));
        }

        return [.. features.OfType<FeatureOfInterest>()];
    }
}
