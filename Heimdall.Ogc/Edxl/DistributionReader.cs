using System.Buffers.Text;
using System.Xml.Linq;
using Heimdall.Data.Xml;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Cap;

namespace Heimdall.Ogc.Edxl;

/// <summary>Reads EDXL-DE 1.0 and 2.0. Content that is only linked is never fetched.</summary>
internal static class DistributionReader
{
    public static bool IsEnvelope(XElement root) => root.Is("EDXLDistribution");

    public static Distribution Read(XElement root, ICollection<string> warnings)
    {
        var status = Listed(root.Child("distributionStatus"));
        var descriptor = root.Child("descriptor") ?? root;
        var contents = root.Children("contentObject").Concat(root.Children("content").SelectMany(content => content.Children("contentObject")));
        return new(
            root.Text("distributionID") ?? "",
            root.Text("senderID") ?? throw new InputException("The envelope has no senderID."),
            CapValues.Time(root.Text("dateTimeSent") ?? ""),
            AlertCodes.Named<AlertStatus>(status) ?? throw new InputException($"The envelope's distributionStatus is {Excerpt.Of(status)}, and must be Actual, Exercise, System or Test."),
            Listed(root.Child("distributionType") ?? root.Child("distributionKind")) ?? "Report",
            [.. contents.SelectMany(content => Contents(content, descriptor, warnings))])
        {
            Confidentiality = Listed(descriptor.Child("combinedConfidentiality")) ?? "",
            Language = descriptor.Text("language"),
        };
    }

    /// <summary>A word that may stand alone, or beside the name of the list that it is from.</summary>
    public static string? Listed(XElement? element) => (element.Within("value").FirstOrDefault() ?? element)?.Value.Trim() is { Length: > 0 } word ? word : null;

    private static IEnumerable<DistributionContent> Contents(XElement content, XElement envelope, ICollection<string> warnings)
    {
        var descriptor = content.Child("contentDescriptor") ?? content;
        var documents = (content.Child("xmlContent") ?? content.Child("contentXML")).Children("embeddedXMLContent").Elements().ToList();
        if ((content.Child("nonXMLContent") ?? content.Child("otherContent")) is { } other)
        {
            var type = other.Text("mimeType");
            if (type?.Split(';')[0].EndsWith("xml", StringComparison.OrdinalIgnoreCase) == true && other.Text("contentData") is { } data && Base64.IsValid(data))
            {
                using var bytes = new MemoryStream(Convert.FromBase64String(data));
                documents.Add(XmlInput.Parse(bytes, "The envelope's contentData"));
            }
            else
            {
                warnings.Add($"The envelope's content of type {Excerpt.Of(type)} is not read.");
            }
        }

        return documents.Select(document => new DistributionContent(document)
        {
            Description = descriptor.Text("contentDescription"),
            IncidentId = descriptor.Text("incidentID") ?? envelope.Text("incidentID"),
            IncidentDescription = descriptor.Text("incidentDescription") ?? envelope.Text("incidentDescription"),
        });
    }
}
