namespace Heimdall.Data.Import;

/// <summary>One layer of a file, found but not yet read.</summary>
internal abstract class SourceLayer(string name)
{
    public string Name { get; set; } = name;

    /// <summary>An EPSG name or WKT; null when the file has none. Some formats know it only once they have been read.</summary>
    public string? Crs { get; protected set; }

    /// <summary>Whether the CRS is only the format's custom, and not something that the file says.</summary>
    public bool IsCrsAssumed { get; protected set; }

    public List<string> Warnings { get; } = [];
}
