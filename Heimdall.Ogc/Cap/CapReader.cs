using System.Xml.Linq;
using Heimdall.Data.Xml;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Edxl;

namespace Heimdall.Ogc.Cap;

/// <param name="Alerts">In the order of the document.</param>
/// <param name="Links">Where a feed says that the alerts are which it only lists.</param>
/// <param name="Warnings">What broke the standard, and what was made of it.</param>
internal sealed record CapReading(IReadOnlyList<Alert> Alerts, IReadOnlyList<string> Links, IReadOnlyList<string> Warnings);

/// <summary>Reads CAP 1.1 and 1.2: bare, in an EDXL-DE envelope, or in an Atom feed. Signatures are not checked.</summary>
internal static class CapReader
{
    private const int MaxWarnings = 100;

    public static CapReading Read(XElement root)
    {
        var (alerts, links, warnings) = (new List<Alert>(), new List<string>(), new List<string>());
        var found = new List<XElement>();
        AlertStatus? envelopeStatus = null;
        if (root.Is("alert"))
        {
            found.Add(root);
        }
        else if (DistributionReader.IsEnvelope(root))
        {
            var envelope = DistributionReader.Read(root, warnings);
            found.AddRange(envelope.Contents.Select(content => content.Xml).Where(content => content.Is("alert")));
            envelopeStatus = envelope.Status;
        }
        else if (root.Is("feed") || root.Is("entry"))
        {
            foreach (var entry in root.Is("entry") ? [root] : root.Children("entry"))
            {
                var enclosed = entry.Within("alert").ToList();
                found.AddRange(enclosed);
                links.AddRange(enclosed.Count > 0 ? [] : LinkIn(entry));
            }

            warnings.AddRange(links.Count > 0 ? [$"The feed only links to {links.Count} of its alerts, and does not hold them."] : []);
        }
        else
        {
            throw new InputException($"{Excerpt.Of(root.Name.LocalName)} is not a CAP alert, an EDXL-DE envelope or an Atom feed.");
        }

        foreach (var element in found)
        {
            try
            {
                alerts.Add(new AlertReader(warnings).Read(element));
            }
            catch (InputException mistake) when (found.Count > 1)
            {
                warnings.Add($"The alert at line {XmlInput.LineOf(element)} is left out. {mistake.Message}");
            }
        }

        // What was sent as an exercise must not be acted on, whatever it says of itself.
        if (envelopeStatus is { } status and not AlertStatus.Actual && alerts.Any(alert => alert.Status == AlertStatus.Actual))
        {
            warnings.Add($"The envelope's status is {status}, which is taken for the alerts that call themselves Actual too.");
            alerts = [.. alerts.Select(alert => alert.Status == AlertStatus.Actual ? alert with { Status = status } : alert)];
        }

        return new(alerts, links, Shortened(warnings));
    }

    public static List<string> Shortened(IEnumerable<string> warnings) => warnings.Distinct().ToList() is var all && all.Count > MaxWarnings
        ? [.. all.Take(MaxWarnings), $"There are {all.Count - MaxWarnings} more warnings."]
        : all;

    private static IEnumerable<string> LinkIn(XElement entry) => entry.Children("link")
        .OrderBy(link => link.AttributeText("type")?.Contains("cap", StringComparison.OrdinalIgnoreCase) != true)
        .Select(link => link.AttributeText("href")).OfType<string>().Take(1);
}
