using System.Text.Json.Nodes;

namespace Heimdall.Ogc.OgcApi.Pages;

/// <summary>Shows any of the API's JSON documents as lists and tables.</summary>
internal static class Outline
{
    public static Markup Of(JsonNode? node) => node switch
    {
        JsonObject members => Markup.Of($"<dl>{members.Select(member => Markup.Of($"<dt>{member.Key}</dt><dd>{Member(member.Key, member.Value)}</dd>"))}</dl>"),
        JsonArray rows when rows is [JsonObject first, ..] => Table(
            first.Select(member => member.Key), rows.Select(row => first.Select(member => Member(member.Key, row![member.Key])))),
        JsonArray numbers when numbers is [JsonValue first, ..] && !first.TryGetValue<string>(out _) => Markup.Of($"{string.Join(", ", numbers)}"),
        JsonArray items => Markup.Of($"<ul>{items.Select(item => Markup.Of($"<li>{Of(item)}</li>"))}</ul>"),
        _ => Markup.Of($"{node}"),
    };

    public static Markup Table(IEnumerable<string> headings, IEnumerable<IEnumerable<Markup>> rows) => Markup.Of($"""
        <div class="wide"><table><thead><tr>{headings.Select(heading => Markup.Of($"<th>{heading}</th>"))}</tr></thead>
        <tbody>{rows.Select(row => Markup.Of($"<tr>{row.Select(cell => Markup.Of($"<td>{cell}</td>"))}</tr>\n"))}</tbody></table></div>
        """);

    public static Markup Anchor(JsonNode? link) => link!["templated"] is null
        ? Markup.Of($"""<a rel="{link["rel"]}" type="{link["type"]}" href="{link["href"]}">{link["title"]}</a>""")
        : Markup.Of($"{link["title"]}: <code>{link["href"]}</code>");

    // Only the API's own links are an array under this name: a field that a user has so named holds text or a number.
    private static Markup Member(string name, JsonNode? value) => name == "links" && value is JsonArray links
        ? Markup.Of($"<ul>{links.Select(link => Markup.Of($"<li>{Anchor(link)}</li>"))}</ul>")
        : Of(value);
}
