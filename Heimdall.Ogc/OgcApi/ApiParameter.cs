namespace Heimdall.Ogc.OgcApi;

/// <summary>A parameter, as the API's definition describes it. The schema is JSON.</summary>
internal sealed record ApiParameter(string Name, string Description, string Schema = """{"type":"string"}""")
{
    public const int DefaultLimit = 100;
    public const int MaxLimit = 100_000;

    private const string Uri = """{"type":"string","format":"uri"}""";
    private const string Words = """{"type":"array","items":{"type":"string"}}""";
    private const string Index = """{"type":"integer","minimum":0}""";

    public static IReadOnlyList<ApiParameter> InPath { get; } =
    [
        new("collectionId", "A layer's name. Tiles are also made of an assessment's group of layers."),
        new("featureId", "A feature's id, such as roads.17, or its number alone."),
        new("tileMatrixSetId", "The grid of tiles.", """{"type":"string","enum":["WebMercatorQuad","WorldCRS84Quad"]}"""),
        new("tileMatrix", "The zoom level, z."),
        new("tileRow", "The row, y, counted from the north.", Index),
        new("tileCol", "The column, x, counted from the west.", Index),
        new("processId", "A process's identifier."),
        new("jobId", "A job's identifier."),
        new("outputId", "One of the process's outputs."),
    ];

    public static ApiParameter Limit { get; } = new(
        "limit", "The most items in one page. A greater number counts as the maximum.", $$"""{"type":"integer","minimum":1,"maximum":{{MaxLimit}},"default":{{DefaultLimit}}}""");

    public static ApiParameter Offset { get; } = new("offset", "How many items to pass over.", Index);

    public static ApiParameter Cursor { get; } = new("cursor", "Where the page before ended, as its next link gives it.");

    public static ApiParameter Box { get; } = new(
        "bbox",
        "Selects the features that meet this box, and those with no geometry. West, south, east, north, unless bbox-crs orders its axes otherwise. Heights are ignored.",
        """{"type":"array","minItems":4,"maxItems":6,"items":{"type":"number"}}""");

    public static ApiParameter BoxCrs { get; } = new("bbox-crs", "The CRS of bbox: one that the collection lists. CRS84 by default.", Uri);

    public static ApiParameter Time { get; } = new(
        "datetime", "Selects the features at this instant, on this day or in this interval (start/end, in which .. is open), and those with no time.");

    public static ApiParameter Crs { get; } = new("crs", "The CRS of the answer: one that the collection lists. CRS84 by default.", Uri);

    public static ApiParameter Filter { get; } = new("filter", "A condition on the collection's queryables, in CQL2 text.");

    public static ApiParameter FilterLanguage { get; } = new("filter-lang", "The language of filter.", """{"type":"string","enum":["cql2-text"],"default":"cql2-text"}""");

    public static ApiParameter FilterCrs { get; } = new("filter-crs", "The CRS of geometries in filter: one that the collection lists. CRS84 by default.", Uri);

    public static ApiParameter SortBy { get; } = new(
        "sortby", "Fields to sort by. A minus before a name makes it descending.", """{"type":"array","minItems":1,"items":{"type":"string"}}""");

    public static ApiParameter ProcessIds { get; } = new("processID", "Selects the jobs of these processes.", Words);

    public static ApiParameter Statuses { get; } = new("status", "Selects the jobs that are accepted, running, successful, failed or dismissed.", Words);

    public static ApiParameter Style { get; } = new("style", "One of the layer's styles; by default its first.");

    public static ApiParameter MapTime { get; } = new("time", "The time to show, as WMS and WMTS take it.");

    public static ApiParameter Refresh { get; } = new("refresh", "Ignored. A page changes it to make its browser ask again for an image that it has already shown.");
}
