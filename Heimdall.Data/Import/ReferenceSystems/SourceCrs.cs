using System.Globalization;
using System.Text.RegularExpressions;
using Heimdall.Data.Import.Gdal;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Data.Import.ReferenceSystems;

/// <summary>Settles the CRS of a layer in a file, and refuses coordinates that cannot be in it.</summary>
internal sealed partial class SourceCrs(CrsRegister register, Reprojection reprojection, GdalPrograms gdal)
{
    // Whole countries are mapped in one UTM zone: Spain's zone 30 serves the Canaries, 12° and more outside it.
    private const double AreaMarginDegrees = 15;
    private const double StrayMetres = 500_000;
    private const int LonLatWithHeights = 4979;

    public async Task<Crs> SettleAsync(SourceLayer layer, FileSource file, Outermost outermost, CancellationToken cancellation)
    {
        var option = file.OptionName("crs");
        var stated = layer.Crs is null || (file.Crs is not null && layer.IsCrsAssumed) ? null : await IdentifyAsync(layer, cancellation);
        var crs = file.Crs is not null ? await register.GetAsync(CrsName.Parse(file.Crs).Srid, cancellation)
            : stated ?? (outermost.Extent.IsEmpty ? await register.GetAsync(Crs.LonLat, cancellation) : throw new InputException(
                (layer.Crs is null ? "It does not say which CRS its coordinates are in." : $"Its CRS, {Excerpt.Of(layer.Crs)}, is not a known geographic or projected one.")
                + $" Give it with {option}, such as {option} " + (Box.World.Covers(outermost.Extent) ? "EPSG:4326 for longitude and latitude." : "EPSG:25831.")));
        if (stated is not null && stated.Srid != crs.Srid)
        {
            layer.Warnings.Add($"The file says that it is in {Label(stated)}, but was read as {Label(crs)}, as {option} says.");
        }

        if (!outermost.Extent.IsEmpty && await FaultAsync(crs, outermost, layer is GridSource, cancellation) is { } fault)
        {
            throw new InputException(
                $"Its coordinates cannot be in {Label(crs)}: {fault}. Correct the file, or give the right CRS with {option}."
                + (layer is Tables.TableSource ? $" {file.OptionName("x-field")} and {file.OptionName("y-field")} choose other columns." : ""));
        }

        if (outermost.Stray(StrayMetres / crs.MetresPerUnit) is { } stray)
        {
            layer.Warnings.Add($"Check {stray}: it lies far from nearly all the others.");
        }

        return crs;
    }

    private static string Label(Crs crs) => crs.Srid < Crs.FirstLocalSrid ? $"EPSG:{crs.Srid} ({crs.Name})" : Excerpt.Of(crs.Name);

    private static double DegreesOutside(Box area, double longitude, double latitude)
    {
        var width = area.Width < 0 ? area.Width + 360 : area.Width;
        var fromMiddle = Math.Abs(Math.IEEERemainder(longitude - area.MinX - (width / 2), 360));
        return Math.Max((fromMiddle - (width / 2)) * Math.Cos(double.DegreesToRadians(latitude)), Math.Max(area.MinY - latitude, latitude - area.MaxY));
    }

    private async Task<string?> FaultAsync(Crs crs, Outermost outermost, bool isGrid, CancellationToken cancellation)
    {
        var (extent, corners) = (outermost.Extent, outermost.Corners);
        if (crs.IsGeographic)
        {
            // Data that crosses the antimeridian may run on past 180, and the edge cells of a world grid overhang the poles.
            var pole = (isGrid ? 91 : 90.000001) * Crs.MetresPerDegree / crs.MetresPerUnit;
            if (corners.ToList().FindIndex(corner => Math.Abs(corner.X) > 361 || Math.Abs(corner.Y) > pole) is >= 0 and var outside)
            {
                return $"{outermost.Describe(outside)} is off the globe"
                    + (Box.World.Covers(new(extent.MinY, extent.MinX, extent.MaxY, extent.MaxX)) ? "; latitude and longitude look swapped" : "");
            }
        }

        var moved = await reprojection.PositionsAsync([.. corners.SelectMany(corner => new[] { corner.X, corner.Y })], crs.Srid, Crs.LonLat, cancellation);
        var back = crs.IsGeographic ? null : await reprojection.PositionsAsync(moved.All(double.IsFinite) ? moved : new double[moved.Length], Crs.LonLat, crs.Srid, cancellation);
        double Outside(int i) => crs.AreaOfUse is { } area ? DegreesOutside(area, moved[2 * i], moved[(2 * i) + 1]) : 0;

        // A site grid may truly have its origin among the data, but its features are not a few centimetres apart.
        if (!crs.IsGeographic && Box.World.Covers(extent) && !extent.Equals(default)
            && (crs.Srid == Crs.WebMercator || !(Outside(0) <= 0) || Math.Max(extent.Width, extent.Height) < 10 || crs.Name.Contains("UTM", StringComparison.Ordinal)))
        {
            return $"they look like degrees (EPSG:4326), as at {outermost.Describe(0)}";
        }

        // A projection wraps absurd coordinates around the globe, which shows when they do not come back. A world grid's edges do that too.
        bool IsLost(int i) => back is not null && !(Math.Abs(back[(2 * i) + 1] - corners[i].Y) < 1000 && Math.Abs(Math.Abs(back[2 * i]) - Math.Abs(corners[i].X)) < 2e6);
        var astray = Enumerable.Range(0, corners.Count).Where(i => double.IsNaN(moved[2 * i]) || Outside(i) > AreaMarginDegrees || (!isGrid && IsLost(i))).ToList();
        var isWorldGrid = isGrid && (crs.AreaOfUse is null or { Width: 360 }) && Math.Max(extent.Width, extent.Height) * crs.MetresPerUnit is > 1e7 and < 5e7;
        return astray.Count == 0 || isWorldGrid ? null : $"{outermost.Describe(astray[0])} lies far outside the area for which that CRS is made";
    }

    private async Task<Crs?> IdentifyAsync(SourceLayer layer, CancellationToken cancellation)
    {
        var text = layer.Crs!;
        var srid = CrsName.TryParse(text)?.Srid ?? (OwnCode().Match(text) is { Success: true } own ? CrsName.Parse(own.Groups["code"].Value).Srid : null);
        if (srid is not null && await register.FindAsync(srid == LonLatWithHeights ? Crs.LonLat : srid.Value, cancellation) is { } known)
        {
            return known;
        }

        // Nothing but WKT goes on to GDAL, which would take other text for a file's name or an address.
        if (Wkt().Match(text) is not { Success: true } wkt || wkt.Groups["name"].Value.StartsWith("Undefined", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        // Old definitions of Web Mercator leave out that it is spherical, and read literally they are kilometres out.
        if (WebMercatorNames().IsMatch(wkt.Groups["name"].Value))
        {
            layer.Warnings.Add($"The CRS {Excerpt.Of(wkt.Groups["name"].Value)} was read as Web Mercator, EPSG:3857.");
            return await register.GetAsync(Crs.WebMercator, cancellation);
        }

        // From 70 % up, PROJ has found the definitions equivalent, and only the names differ.
        var matches = Identified().Matches(await gdal.IdentifyCrsAsync(text, cancellation))
            .Select(match => (Confidence: match.Groups[1].Success ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : 100, CrsName.Parse(match.Groups[2].Value).Srid))
            .Where(match => match.Confidence >= 70).ToList();
        return (matches is [_] or [{ Confidence: >= 90 }, ..] ? await register.FindAsync(matches[0].Srid, cancellation) : null)
            ?? await register.FindAsync(await register.AddLocalAsync(text, cancellation), cancellation);
    }

    [GeneratedRegex("""ID\[("EPSG",(?<code>[0-9]{1,6})|"OGC","(?<code>CRS84)")\]\]\s*$""")]
    private static partial Regex OwnCode();

    [GeneratedRegex("""^(GEOGCR?S|GEODCRS|PROJCR?S|COMPOUNDCRS|COMPD_CS|BOUNDCRS\[\s*SOURCECRS\[\s*[A-Z]+)\["(?<name>[^"]*)""")]
    private static partial Regex Wkt();

    [GeneratedRegex("google.*mercator|web.mercator|pseudo.mercator|popular.visuali[sz]ation|spherical.mercator", RegexOptions.IgnoreCase)]
    private static partial Regex WebMercatorNames();

    [GeneratedRegex(@"(?:Confidence in this match: ([0-9]+) %\s+)?^EPSG:([0-9]{1,6})\s*$", RegexOptions.Multiline)]
    private static partial Regex Identified();
}
