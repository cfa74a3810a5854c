using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;

namespace Heimdall.ConformanceTests.ReceivedAlerts;

/// <summary>Another agency's CAP message. Its times are hours from when the tests began.</summary>
internal sealed record Message(double Hour = -5, string Type = "Alert", params Message[] Earlier)
{
    private static readonly DateTime Start = DateTime.UtcNow;

    public string Identifier { get; init; } = $"m{Guid.NewGuid():N}";

    public string Sender { get; init; } = "met@example.org";

    public string Status { get; init; } = "Actual";

    public string Scope { get; init; } = "Public";

    public string Infos { get; init; } = Type == "Cancel" ? "" : Info(Square(-40, -40));

    public static string Time(double hour) => Start.AddHours(hour).ToString("yyyy-MM-dd'T'HH:mm:ss", CultureInfo.InvariantCulture) + "Z";

    /// <summary>One degree to each side.</summary>
    public static string Square(int west, int south) => $"<polygon>{south},{west} {south},{west + 1} {south + 1},{west + 1} {south + 1},{west} {south},{west}</polygon>";

    public static string Info(string area, string severity = "Severe", double expires = 5, string language = "en", string times = "", string name = "Flood") => $"""
        <info><language>{language}</language><category>Met</category><event>{name}</event><urgency>Immediate</urgency><severity>{severity}</severity><certainty>Likely</certainty>
        {times}<expires>{Time(expires)}</expires><headline>Crue à Sète</headline><area><areaDesc>Valley</areaDesc>{area}</area></info>
        """;

    public override string ToString() => $"""
        <alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>{Identifier}</identifier><sender>{Sender}</sender><sent>{Time(Hour)}</sent><status>{Status}</status><msgType>{Type}</msgType>
        <scope>{Scope}</scope><references>{string.Join(' ', Earlier.Select(each => $"{each.Sender},{each.Identifier},{Time(each.Hour)}"))}</references>{Infos}</alert>
        """;
}

internal static class Receiving
{
    public static async Task<Reply> TakeAsync(this JsonApiClient client, Message message, string query = "") =>
        (await client.PostAsync($"cap/alerts?{query}", $"{message}")).Was(HttpStatusCode.Created);

    /// <summary>In the order given, with a dash for one that is not listed.</summary>
    public static async Task<string> StatesAsync(this JsonApiClient client, params Message[] messages)
    {
        var list = await client.GetAsync($"cap/alerts?filter[identifier]={string.Join(',', messages.Select(each => each.Identifier))}");
        var states = list.Each("identifier").Zip(list.Each("state")).ToLookup(each => each.First, each => each.Second);
        return string.Join(' ', messages.SelectMany(each => states[each.Identifier].DefaultIfEmpty("-")));
    }

    public static async Task<List<JsonNode>> RowsAsync(this JsonApiClient client, string identifier, string query = "", string layer = "alerts") =>
        [.. JsonNode.Parse(await client.FetchAsync($"ogcapi/collections/{layer}/items?filter=identifier='{identifier}'&{query}"))!["features"]!.AsArray().Select(feature => feature!)];
}
