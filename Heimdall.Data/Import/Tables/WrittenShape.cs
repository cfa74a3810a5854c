using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Heimdall.Data.Import.Tables;

/// <summary>Reads a column of WKT, with or without PostGIS's <c>SRID=n;</c> before it.</summary>
internal sealed partial class WrittenShape
{
    private const int MaxCollections = 100;

    private readonly WKTReader strict = new();
    private readonly WKTReader lenient = new() { FixStructure = true };

    public string? Crs { get; private set; }

    public long RingsClosed { get; private set; }

    public static bool LooksLikeOne(string text) => Start().IsMatch(text);

    public Geometry? Read(string text)
    {
        // The library's reader recurses for each collection, and ignores whatever follows a geometry.
        if (Start().Match(text) is not { Success: true } start || Collection().Count(text) > MaxCollections || text.AsSpan().Count('(') != text.AsSpan().Count(')'))
        {
            return null;
        }

        if (start.Groups["srid"] is { Success: true } srid)
        {
            Crs = Crs is null || Crs == srid.Value ? srid.Value : throw new InputException($"It mixes two CRSs, EPSG:{Crs} and EPSG:{srid.Value}.");
        }

        var wkt = text[start.Groups["type"].Index..];
        if (Try(strict, wkt) is { } whole)
        {
            return whole;
        }

        RingsClosed++;
        return Try(lenient, wkt);
    }

    private static Geometry? Try(WKTReader reader, string wkt)
    {
        try
        {
            return reader.Read(wkt);
        }
        catch (Exception failure) when (failure is ParseException or ArgumentException or FormatException or InvalidOperationException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^(SRID=(?<srid>[0-9]{1,6});\s*)?(?<type>(MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*Z?M?\s*(\(\s*[-+.0-9(A-Z]|EMPTY)", RegexOptions.IgnoreCase)]
    private static partial Regex Start();

    [GeneratedRegex("COLLECTION", RegexOptions.IgnoreCase)]
    private static partial Regex Collection();
}
