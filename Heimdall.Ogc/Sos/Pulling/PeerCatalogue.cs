using System.Collections.Concurrent;
using System.Xml.Linq;
using Heimdall.Data.Sensors;
using Heimdall.Data.Sensors.Sources;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Swe.Reading;

namespace Heimdall.Ogc.Sos.Pulling;

/// <summary>One of a peer's procedures, with all that its offerings say of it.</summary>
internal sealed record PeerProcedure(string Identifier, IReadOnlyList<string> Offerings, IReadOnlyList<string> Properties, IReadOnlyList<string> Formats);

/// <summary>A procedure's description and features, as far as the peer gave them.</summary>
internal sealed record PeerDetails(PeerSensor Sensor, IReadOnlyDictionary<string, FeatureOfInterest> Features, DateTime Expires);

/// <summary>What a peer offers of what is wanted. It is kept from one pull to the next, and asked for again when it is old.</summary>
internal sealed class PeerCatalogue(PeerLine line, SourceSettings settings, SwePlaces places)
{
    public const int MaxProcedures = 10_000;

    private readonly ConcurrentDictionary<string, PeerDetails> details = new();
    private List<PeerProcedure> procedures = [];

    public DateTime Expires { get; private set; }

    /// <summary>The end of the newest data that the wanted offerings announce.</summary>
    public DateTime? Latest { get; private set; }

    public async Task<List<PeerProcedure>> ProceduresAsync(CancellationToken cancellation)
    {
        if (DateTime.UtcNow < Expires)
        {
            return procedures;
        }

        var root = await line.AskAsync("GetCapabilities", "Capabilities", [("acceptVersions", ["2.0.0"])], cancellation);
        var contents = root.Name.NamespaceName.EndsWith("/sos/2.0", StringComparison.Ordinal) ? root.Child("contents").Content() : throw new PeerException(PeerFault.Closed, "The service is not an SOS 2.0.");

        // An offering inherits what the contents list, unless it lists its own.
        List<string> Listed(XElement offering, string name) => [.. (offering.Child(name) is null ? contents : offering).Children(name).Select(each => each.Reference()).OfType<string>()];
        var all = contents.Children("offering").SelectMany(each => each.Elements()).Where(offering => offering.Child("procedure").Reference() is not null).ToList();
        var wanted = all.FindAll(offering => settings.WantsProcedure(offering.Child("procedure").Reference()!) && Listed(offering, "observableProperty") is var listed && (listed.Count == 0 || listed.Exists(settings.WantsProperty)));
        var within = new List<XElement>();
        foreach (var offering in wanted)
        {
            within.AddRange(await MeetsAreaAsync(offering, cancellation) ? [offering] : []);
        }

        var unknown = settings.Procedures.Where(name => !all.Exists(offering => (settings with { Procedures = [name] }).WantsProcedure(offering.Child("procedure").Reference()!)))
            .Concat(settings.Properties.Where(name => !all.Exists(offering => Listed(offering, "observableProperty").Exists((settings with { Properties = [name] }).WantsProperty)))).ToList();
        var fault = all.Count == 0 ? "The service offers no sensors. Does it show them only to those who sign in?"
            : wanted.Count == 0 ? $"The service offers nothing of that procedure and property. It has such as {string.Join(", ", all.Take(3).Select(offering => $"{Excerpt.Of(offering.Child("procedure").Reference())} with {Excerpt.Of(Listed(offering, "observableProperty").FirstOrDefault())}"))}."
            : within.Count == 0 ? $"None of the service's {wanted.Count:N0} offerings lies in the area, which is west, south, east, north."
            : within.Count > MaxProcedures ? $"The service has over {MaxProcedures:N0} offerings. Ask for an area or a property."
            : null;
        if ((fault ?? (unknown.Count > 0 ? $"The service does not offer {string.Join(", ", unknown.Select(Excerpt.Of))}." : null)) is { } remark)
        {
            line.Warn("offerings", fault is null ? remark : throw new PeerException(PeerFault.Refused, line.Safe(remark)));
        }

        procedures = [.. within.GroupBy(offering => offering.Child("procedure").Reference()!).Select(same => new PeerProcedure(
            same.Key, [.. same.Select(offering => offering.Child("identifier").Text()).OfType<string>()],
            [.. same.SelectMany(offering => Listed(offering, "observableProperty")).Distinct().Where(settings.WantsProperty)], [.. same.SelectMany(offering => Listed(offering, "procedureDescriptionFormat")).Distinct()]))];
        Latest = within.SelectMany(offering => offering.Child("phenomenonTime").Below("endPosition")).Max(end => IsoTime.TryParse(end.Value));
        Expires = DateTime.UtcNow.AddSeconds(Math.Max(settings.Every ?? 60, procedures.Count / 10.0));
        return procedures;
    }

    /// <summary>Also of one that only an observation names. What the peer fails to give is done without, and soon asked for again.</summary>
    public async Task<PeerDetails> DetailsAsync(string procedure, CancellationToken cancellation)
    {
        var old = details.GetValueOrDefault(procedure);
        if (DateTime.UtcNow < old?.Expires)
        {
            return old;
        }

        var offered = procedures.Find(each => each.Identifier == procedure);
        PeerSensor? sensor = null;
        foreach (var format in (offered?.Formats ?? []).Where(format => SensorMlReader.Format(format) is not null).OrderBy(format => SensorMlReader.Format(format) != SensorMlReader.Version2)
            .Concat([SensorMlReader.Version2, SensorMlReader.Version1]).DistinctBy(SensorMlReader.Format))
        {
            sensor ??= await TryAsync("DescribeSensor", procedure, () => DescribeAsync(procedure, format, cancellation), warns: false);
        }

        if (sensor is null)
        {
            line.Warn("DescribeSensor", $"The service gave no SensorML for some procedures, such as {Excerpt.Of(procedure)}. Their observations are pulled all the same.");
        }

        var features = await TryAsync("GetFeatureOfInterest", procedure, () => FeaturesAsync(procedure, cancellation), warns: true);
        return details[procedure] = new(
            sensor ?? old?.Sensor ?? new(new(procedure) { Outputs = [.. (offered?.Properties ?? []).Select(property => new SensorOutput(property))] }, null),
            features ?? old?.Features ?? new Dictionary<string, FeatureOfInterest>(),
            DateTime.UtcNow.AddMinutes(old is null && (sensor is null || features is null) ? 5 : 60));
    }

    private async Task<T?> TryAsync<T>(string request, string procedure, Func<Task<T>> ask, bool warns)
        where T : class
    {
        try
        {
            return await ask();
        }
        catch (InputException failure)
        {
            if (warns)
            {
                line.Warn(request, $"{request} failed for {Excerpt.Of(procedure)}, so its places may be unknown: {failure.Message}");
            }

            return null;
        }
    }

    private async Task<bool> MeetsAreaAsync(XElement offering, CancellationToken cancellation) => settings.Area is not { } area
        || await TryAsync("", "", async () => (await places.ReadAsync(offering.Child("observedArea"), cancellation))!, warns: false) is not { } observed || area.Meets(Box.Of(observed.EnvelopeInternal));

    private async Task<PeerSensor> DescribeAsync(string procedure, string format, CancellationToken cancellation)
    {
        var answer = await line.AskAsync("DescribeSensor", "DescribeSensorResponse", [("procedure", [procedure]), ("procedureDescriptionFormat", [format])], cancellation);
        var root = answer.Children("description").Select(each => each.Content().Child("data").Content()).LastOrDefault() ?? throw new InputException("It holds no description.");
        var (description, document) = await new SensorMlReader(places).ReadAsync(root, procedure, cancellation);

        // What the store would refuse must not keep the observations out.
        description.Outputs.Select(output => output.Property).Concat(description.Features.Select(feature => feature.Identifier)).ToList().ForEach(name => ObservationChecks.CheckedName(name, "description"));
        description.Features.ToList().ForEach(feature => SensorFeatures.CheckPlace(feature.Shape, "a feature"));
        return new(description with { Identifier = procedure }, document);
    }

    private async Task<IReadOnlyDictionary<string, FeatureOfInterest>> FeaturesAsync(string procedure, CancellationToken cancellation)
    {
        var answer = await line.AskAsync("GetFeatureOfInterest", "GetFeatureOfInterestResponse", [("procedure", [procedure])], cancellation);
        var (reader, features) = (new FeatureReader(places, answer), new Dictionary<string, FeatureOfInterest>());
        foreach (var member in answer.Children("featureMember"))
        {
            var feature = await TryAsync("A feature", procedure, async () =>
            {
                var read = await reader.ReadAsync(member, cancellation);
                SensorFeatures.CheckPlace(read?.Shape, Excerpt.Of(read?.Identifier));
                return read!;
            }, warns: true);
            _ = feature is not null && features.TryAdd(feature.Identifier, feature);
        }

        return features;
    }
}
