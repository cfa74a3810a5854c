using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;

namespace Heimdall.Ogc.Swe.Reading;

/// <summary>Reads the features of interest of one document, and follows the links within it.</summary>
internal sealed class FeatureReader(SwePlaces places, XElement within)
{
    private readonly Dictionary<XElement, FeatureOfInterest> read = [];
    private ILookup<string, XElement>? byId;

    /// <summary>What a property holds, in place or by a link to a gml:id of the document.</summary>
    public XElement? Target(XElement? property)
    {
        if (property.Text("href") is not ['#', .. var id])
        {
            return property.Content();
        }

        // Senders repeat ids, and mean the nearest: that of the same observation, if it has one.
        byId ??= within.AncestorsAndSelf().Last().Descendants().Where(element => element.Text("id") is not null).ToLookup(element => element.Text("id")!);
        return (byId[id].Skip(1).Any() ? property!.Parent!.Descendants().FirstOrDefault(element => element.Text("id") == id) : null) ?? byId[id].FirstOrDefault()
            ?? throw new InputException($"{property!.Name.LocalName} links to {Excerpt.Of('#' + id)}, which is not in the document.") { Locator = property.Name.LocalName };
    }

    /// <summary>Of a property such as featureOfInterest or featureMember; null if it names none.</summary>
    public async Task<FeatureOfInterest?> ReadAsync(XElement? property, CancellationToken cancellation)
    {
        if (Target(property) is not { } feature)
        {
            return Known(property.Reference()) is { } identifier ? new(identifier, property.Text("title") is { } title && title != identifier ? title : null) : null;
        }

        if (!read.TryGetValue(feature, out var known))
        {
            read[feature] = known = new(
                feature.Child("identifier").Text() ?? feature.Child("name").Text() ?? feature.Text("id") ?? throw new InputException("A feature of interest needs a gml:identifier.") { Locator = "featureOfInterest" },
                feature.Child("name").Text(),
                await places.ReadAsync(feature.Child("shape", "position", "location", "geometry"), cancellation),
                Known(feature.Child("sampledFeature").Reference()));
        }

        return known;
    }

    private static string? Known(string? reference) => reference?.Contains("/def/nil/", StringComparison.Ordinal) == true || reference?.StartsWith("urn:ogc:def:nil:", StringComparison.Ordinal) == true ? null : reference;
}
