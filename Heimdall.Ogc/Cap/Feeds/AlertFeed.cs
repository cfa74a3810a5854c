using System.Net;
using System.Xml.Linq;
using Heimdall.Data.Alerts.Channels;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Phrases;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Cap.Feeds;

/// <summary>An index of alerts, whose entries link to their CAP.</summary>
/// <param name="Identity">Whose they are.</param>
/// <param name="Phrases">They say of an alert that it no longer stands.</param>
/// <param name="Address">What links start with.</param>
/// <param name="Self">Where the feed is.</param>
/// <param name="Updated">When an alert last entered it.</param>
/// <param name="Language">That of the entries which have it.</param>
/// <param name="Bulletins">The newest first.</param>
internal sealed record AlertFeed(ServiceIdentity Identity, Phrasebook Phrases, string Address, string Self, DateTime Updated, string? Language, IReadOnlyList<Bulletin> Bulletins)
{
    public const string AtomType = "application/atom+xml", RssType = "application/rss+xml";

    private static readonly XNamespace Atom = "http://www.w3.org/2005/Atom";

    private string Agency => Identity.Organisation ?? Identity.Title;

    private string Title => $"{Agency}: CAP alerts";

    public XElement AsAtom() => new(
        Atom + "feed",
        new XElement(Atom + "id", Self),
        new XElement(Atom + "title", Title),
        new XElement(Atom + "updated", IsoTime.Format(Updated)),
        new XElement(Atom + "author", new XElement(Atom + "name", Agency), Identity.Email is null ? null : new XElement(Atom + "email", Identity.Email)),
        Link("self", AtomType, Self),
        Entries().Select(entry => new XElement(
            Atom + "entry",
            new XAttribute(XNamespace.Xml + "lang", entry.Text.Language),
            new XElement(Atom + "id", entry.Id),
            new XElement(Atom + "title", entry.Title),
            new XElement(Atom + "published", IsoTime.Format(entry.Sent)),
            new XElement(Atom + "updated", IsoTime.Format(entry.Sent)),
            Link("alternate", CapWriter.MediaType, entry.Cap),
            Link("related", "text/html", $"{entry.Id}?format=html&language={Uri.EscapeDataString(entry.Text.Language)}"),
            entry.Categories.Select(term => new XElement(Atom + "category", new XAttribute("term", term))),
            new XElement(Atom + "summary", entry.Summary))));

    public XElement AsRss() => new(
        "rss",
        new XAttribute("version", "2.0"),
        new XAttribute(XNamespace.Xmlns + "atom", Atom),
        new XElement(
            "channel",
            new XElement("title", Title),
            new XElement("link", Self),
            new XElement("description", $"The current alerts of {Agency}, in the Common Alerting Protocol."),
            Language is null ? null : new XElement("language", Language),
            new XElement("pubDate", $"{Updated:R}"),
            new XElement("lastBuildDate", $"{Updated:R}"),
            Link("self", RssType, Self),
            Entries().Select(entry => new XElement(
                "item",
                new XElement("title", entry.Title),
                new XElement("link", entry.Cap),

                // Readers take a description for HTML.
                new XElement("description", WebUtility.HtmlEncode(entry.Summary)),
                entry.Categories.Select(term => new XElement("category", term)),
                new XElement("guid", entry.Id),
                new XElement("pubDate", $"{entry.Sent:R}")))));

    private static XElement Link(string relation, string type, string address) => new(Atom + "link", new XAttribute("rel", relation), new XAttribute("type", type), new XAttribute("href", address));

    private IEnumerable<Entry> Entries() => Bulletins.Select(bulletin => new Entry(bulletin, bulletin.In(Language), $"{Address}/cap/alerts/{bulletin.Own.Identifier}", Phrases));

    private sealed record Entry(Bulletin Bulletin, BulletinText Text, string Id, Phrasebook Phrases)
    {
        /// <summary>It names the format, because Java's HTTP client asks for HTML unless it is told otherwise.</summary>
        public string Cap => $"{Id}?format=cap";

        public DateTime Sent => Bulletin.Own.Sent!.Value;

        public string Title => MessageText.Joined(" ", AlertPage.Lapse(Bulletin.Own, Phrases.In(Text.Language)), Text.Headline)!;

        public string Summary => MessageText.Joined(" ", Text.Description, Text.Instruction) ?? Text.Headline;

        public IEnumerable<string> Categories => Text.Categories.Select(category => $"{category}").Append($"{Bulletin.Own.Draft.Status}");
    }
}
