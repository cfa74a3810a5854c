using System.Xml.Linq;
using Heimdall.Data.Xml;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Edxl;

namespace Heimdall.Ogc.Cap;

/// <summary>An entry that only links to its alert. <paramref name="Edition"/> changes when the feed says that the entry has.</summary>
internal sealed record FeedLink(string Address, string Edition);

/// <param name="Alerts">In the order of the document.</param>
/// <param name="Entries">Where a feed says that the alerts are which it only lists.</param>
/// <param name="Warnings">What broke the standard, and what was made of it.</param>
internal sealed record CapReading(IReadOnlyList<Alert> Alerts, IReadOnlyList<FeedLink> Entries, IReadOnlyList<string> Warnings)
{
    public IReadOnlyList<string> Links => [.. Entries.Select(entry => entry.Address)];

    /// <summary>For each alert, the warnings that are about it alone.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Faults { get; init; } = [];

    /// <summary>Whether the document holds more than the alerts that were read.</summary>
    public bool HasUnread { get; init; }

    public string? LinkWarning => Entries.Count > 0 ? $"The feed only links to {Entries.Count} of its alerts, and does not hold them." : null;
}

/// <summary>Reads CAP 1.1 and 1.2: bare, in an EDXL-DE envelope, or in an Atom or RSS feed. Signatures are not checked.</summary>
internal static class CapReader
{
    private const int MaxWarnings = 100;

    public static CapReading Read(XElement root)
    {
        var (alerts, faults, links, warnings) = (new List<Alert>(), new List<IReadOnlyList<string>>(), new List<FeedLink>(), new List<string>());
        var found = new List<(XElement Alert, AlertStatus? Envelope)>();
        var isFeed = root.Is("feed") || root.Is("entry") || root.Is("rss") || root.Is("RDF");
        if (isFeed)
        {
            foreach (var entry in root.Is("entry") ? [root] : root.Children("entry").Concat(root.Children("item")).Concat(root.Child("channel").Children("item")))
            {
                try
                {
                    var enclosed = Enclosed(entry).SelectMany(content => Unwrapped(content, warnings)).ToList();
                    found.AddRange(enclosed);
                    var link = enclosed.Count > 0 ? null : LinkIn(entry);
                    links.AddRange(link is null ? [] : [link]);
                    warnings.AddRange(enclosed.Count == 0 && link is null ? [$"The entry at line {XmlInput.LineOf(entry)} neither holds an alert nor links to one."] : []);
                }
                catch (InputException mistake)
                {
                    warnings.Add($"The entry at line {XmlInput.LineOf(entry)} is left out. {mistake.Message}");
                }
            }
        }
        else
        {
            found.AddRange(IsMessage(root) ? Unwrapped(root, warnings) : throw new InputException($"{Excerpt.Of(root.Name.LocalName)} is not a CAP alert, an EDXL-DE envelope or an Atom feed, nor an RSS one."));
        }

        var hasUnread = warnings.Count > 0;
        foreach (var (element, envelope) in found)
        {
            try
            {
                var own = new List<string>();
                var alert = new AlertReader(own).Read(element);

                // What was sent as an exercise must not be acted on, whatever it says of itself.
                if (envelope is { } status and not AlertStatus.Actual && alert.Status == AlertStatus.Actual)
                {
                    own.Add($"The envelope's status is {status}, which is taken for the alerts that call themselves Actual too.");
                    alert = alert with { Status = status };
                }

                alerts.Add(alert);
                faults.Add(Shortened(own));
                warnings.AddRange(own);
            }
            catch (InputException mistake) when (found.Count + links.Count > 1)
            {
                warnings.Add($"The alert at line {XmlInput.LineOf(element)} is left out. {mistake.Message}");
            }
        }

        var reading = new CapReading(alerts, links, []) { Faults = faults, HasUnread = hasUnread || alerts.Count < found.Count };
        return reading with { Warnings = Shortened(warnings.Prepend(reading.LinkWarning).OfType<string>()) };
    }

    public static List<string> Shortened(IEnumerable<string> warnings) => warnings.Distinct().ToList() is var all && all.Count > MaxWarnings
        ? [.. all.Take(MaxWarnings), $"There are {all.Count - MaxWarnings} more warnings."]
        : all;

    private static bool IsMessage(XElement element) => element.Is("alert") || DistributionReader.IsEnvelope(element);

    private static List<(XElement Alert, AlertStatus? Envelope)> Unwrapped(XElement message, List<string> warnings)
    {
        var envelope = message.Is("alert") ? null : DistributionReader.Read(message, warnings);
        return [.. (envelope?.Contents.Select(content => content.Xml) ?? [message]).Where(content => content.Is("alert")).Select(alert => (alert, envelope?.Status))];
    }

    /// <summary>As elements, or as escaped text, which is how RSS carries XML.</summary>
    private static IEnumerable<XElement> Enclosed(XElement parent) => parent.Elements().SelectMany(child =>
        IsMessage(child) && child.HasElements ? [child]
        : child.HasElements ? Enclosed(child)
        : child.Value.TrimStart() is ['<', ..] text && text.Contains("urn:oasis:names:tc:emergency:", StringComparison.Ordinal) ? new[] { XmlInput.Parse(text, "Its content") }.Where(IsMessage)
        : []);

    /// <summary>One that is called CAP comes first, then other XML, then one of no type; pictures and the like never do.</summary>
    private static FeedLink? LinkIn(XElement entry)
    {
        const int Unfit = 4;
        static int Rank(string? type) => type is null ? 2 : Has(type, "cap") || Has(type, "common-alerting") ? 0 : Has(type, "html") ? 3 : Has(type, "xml") ? 1 : Unfit;
        static bool Has(string type, string word) => type.Contains(word, StringComparison.OrdinalIgnoreCase);
        var best = entry.Elements().Select(child => (
                Rank: child.Is("cap") ? 0 : Rank(child.AttributeText("type")),
                Address: child.Is("link") || child.Is("cap") ? child.AttributeText("href") ?? child.Value.Trim() : child.Is("enclosure") ? child.AttributeText("url") : child.Is("content") ? child.AttributeText("src") : null))
            .Where(link => link.Rank < Unfit && !string.IsNullOrEmpty(link.Address)).OrderBy(link => link.Rank).Select(link => link.Address).FirstOrDefault();
        return best is null ? null : new(best, $"{entry.Text("id") ?? entry.Text("guid")} {entry.Text("updated") ?? entry.Text("pubDate")}");
    }
}
