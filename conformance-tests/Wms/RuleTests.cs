using System.Text.Json.Nodes;
using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.Wms;

/// <summary>A style's rules run in process, and WFS filters in the database. They must select the same features.</summary>
internal sealed class RuleTests
{
    private static readonly string[] Texts = ["Àger", "àger", "a_b%", " pad ", "Zeta", "😀x", "ｚ", "ab"];
    private static readonly string[] Comparisons = ["EqualTo", "NotEqualTo", "LessThan", "GreaterThanOrEqualTo"];

    private readonly Random random = new(11);

    [Test]
    public async Task Random_rules_select_what_the_same_filters_select_in_WFS()
    {
        var features = Enumerable.Range(0, 40).Select(i => new JsonObject
        {
            ["type"] = "Feature",
            ["geometry"] = JsonNode.Parse("""{"type":"Point","coordinates":[0,0]}"""),
            ["properties"] = new JsonObject
            {
                ["key"] = i,
                ["text"] = i % 7 == 0 ? null : Pick(Texts),
                ["whole"] = i % 5 == 0 ? null : random.Next(-3, 6),
                ["real"] = i % 6 == 0 ? null : random.Next(-8, 9) / 2.0,
                ["day"] = i % 9 == 0 ? null : $"2018-11-0{random.Next(1, 10)}",
            },
        });
        var filters = Enumerable.Range(0, 80).Select(_ => $"<Filter xmlns='http://www.opengis.net/ogc'>{Condition(2)}</Filter>").ToList();

        // Each rule has a scale to itself. The else rule stops the database from doing the selecting.
        var style = Sld("random", [.. filters.Select((filter, i) =>
            $"{filter}<MinScaleDenominator>{(i * 1000) + 500}</MinScaleDenominator><MaxScaleDenominator>{(i * 1000) + 1500}</MaxScaleDenominator><PointSymbolizer/>"), "<ElseFilter/>"]);
        await ImportAsync(Scratch.Write("wms_rules.geojson", new JsonObject { ["type"] = "FeatureCollection", ["features"] = new JsonArray([.. features]) }.ToJsonString()), "--style", style);
        foreach (var (i, filter) in filters.Index())
        {
            var half = (i + 1) * 14;
            var drawn = await IdentifyAsync("wms_rules", $"CRS=EPSG:3857&BBOX=-{half},-{half},{half},{half}&I=50&J=50&FEATURE_COUNT=100");
            var selected = JsonNode.Parse(await TextAsync($"wfs?SERVICE=WFS&VERSION=2.0.0&REQUEST=GetFeature&TYPENAMES=wms_rules&OUTPUTFORMAT=geojson&FILTER={Uri.EscapeDataString(filter)}"))!;
            Assert.That(drawn.Select(feature => (int)feature["key"]!), Is.EquivalentTo(selected["features"]!.AsArray().Select(feature => (int)feature!["properties"]!["key"]!)), filter);
        }
    }

    private string Condition(int depth) => random.Next(depth == 0 ? 3 : 0, 9) switch
    {
        0 => Tag("Not", Condition(depth - 1)),
        1 or 2 => Tag(Pick("And", "Or"), Condition(depth - 1) + Condition(depth - 1)),
        3 => Tag("PropertyIsNull", Number(2)),
        4 => $"<PropertyIsLike wildCard='*' singleChar='?' escapeChar='!'>{Text(1)}{Tag("Literal", Pick("*ger", "?x", "a_b%", "*a*", "??"))}</PropertyIsLike>",
        5 => Tag("PropertyIs" + Pick(Comparisons), Tag("PropertyName", "day") + Tag("Literal", Pick("2018-11-05", "2018-11-05T06:00:00Z"))),
        6 when Pick(Comparisons) is var op => $"<PropertyIs{op} matchCase='{Pick("true", "false")}'>{Text(2)}{Tag("Literal", Pick(Texts))}</PropertyIs{op}>",
        _ => Tag("PropertyIs" + Pick(Comparisons), Number(2) + Tag("Literal", Pick("0", "1", "2.5"))),
    };

    private string Number(int depth) => random.Next(depth == 0 ? 4 : 0, 5) switch
    {
        0 => Tag(Pick("Add", "Sub", "Mul", "Div"), Number(depth - 1) + Number(depth - 1)),
        1 => Call(Pick("abs", "ceil", "floor", "round", "sqrt"), Number(depth - 1)),
        2 => Call(Pick("min", "max"), Number(depth - 1) + Number(depth - 1)),
        3 => Call("strLength", Text(depth - 1)),
        _ => Tag("PropertyName", Pick("whole", "real")),
    };

    private string Text(int depth) => random.Next(depth == 0 ? 4 : 0, 6) switch
    {
        0 => Call(Pick("strToLowerCase", "strToUpperCase", "strTrim"), Text(depth - 1)),
        1 => Call("strConcat", Text(depth - 1) + Text(depth - 1)),
        2 => Call("strReplace", Text(depth - 1) + Tag("Literal", Pick("a", "")) + Tag("Literal", "Z")),
        3 => Call("strSubstring", Text(depth - 1) + Number(0) + Number(0)),
        _ => Tag("PropertyName", "text"),
    };

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private static string Call(string name, string arguments) => $"<Function name='{name}'>{arguments}</Function>";

    private static string Tag(string name, string content) => $"<{name}>{content}</{name}>";
}
