using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json.Nodes;
using Heimdall.Data.Postgres;
using Heimdall.Data.Programs;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Data.ReferenceSystems;

/// <summary>
/// The reference systems that PostGIS can transform. Axis order and area of use come from PROJ's copy of the EPSG
/// register, through GDAL, because <c>spatial_ref_sys</c> leaves them out.
/// </summary>
internal sealed class CrsRegister(Database database)
{
    private readonly ConcurrentDictionary<int, Task<Crs?>> known = new()
    {
        [Crs.LonLat] = Task.FromResult<Crs?>(new(Crs.LonLat, "WGS 84", true, true, Crs.MetresPerDegree, Box.World)),
        [Crs.WebMercator] = Task.FromResult<Crs?>(new(Crs.WebMercator, "WGS 84 / Pseudo-Mercator", false, false, 1, new(-180, -85.06, 180, 85.06))),
    };

    private readonly ConcurrentDictionary<int, string> localDefinitions = new();

    public async Task<Crs> GetAsync(int srid, CancellationToken cancellation) => await FindAsync(srid, cancellation)
        ?? throw new InputException($"EPSG:{srid} is not a known geographic or projected CRS.");

    public async Task<Crs?> FindAsync(int srid, CancellationToken cancellation)
    {
        var lookup = known.GetOrAdd(srid, LoadAsync);
        try
        {
            return await lookup.WaitAsync(cancellation);
        }
        finally
        {
            // Remembering failures and unknown codes would let callers fill the memory.
            if (lookup is { IsFaulted: true } or { IsCompletedSuccessfully: true, Result: null })
            {
                known.TryRemove(srid, out _);
            }
        }
    }

    /// <summary>Gives a number to a CRS that has no EPSG code. The same WKT gets the same number again.</summary>
    public async Task<int> AddLocalAsync(string wkt, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await connection.ScalarAsync<int?>(new Sql("SELECT srid FROM heimdall.local_crs WHERE definition = $1", wkt), cancellation)
            ?? await connection.ScalarAsync<int>(new Sql("INSERT INTO heimdall.local_crs (definition) VALUES ($1) RETURNING srid", wkt), cancellation);
    }

    /// <summary>The CRS as <c>heimdall.try_transform</c> takes it: an EPSG code, or WKT.</summary>
    public async Task<string> DefinitionAsync(int srid, CancellationToken cancellation)
    {
        if (srid < Crs.FirstLocalSrid)
        {
            return srid.ToString(CultureInfo.InvariantCulture);
        }

        if (!localDefinitions.TryGetValue(srid, out var wkt))
        {
            await using var connection = await database.ConnectAsync(cancellation);
            wkt = localDefinitions[srid] =
                (await connection.ScalarAsync<string>(new Sql("SELECT definition FROM heimdall.local_crs WHERE srid = $1", srid), cancellation))!;
        }

        return wkt;
    }

    /// <summary>For files that must carry their CRS. Null for one without an EPSG code.</summary>
    public async Task<string?> WktAsync(int srid, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await connection.ScalarAsync<string>(new Sql("SELECT srtext FROM spatial_ref_sys WHERE srid = $1", srid), cancellation);
    }

    private async Task<Crs?> LoadAsync(int srid)
    {
        string? definition;
        await using (var connection = await database.ConnectAsync(CancellationToken.None))
        {
            definition = await connection.ScalarAsync<string>(
                new Sql(
                    """
                    SELECT definition FROM heimdall.local_crs WHERE srid = $1
                    UNION ALL SELECT 'EPSG:' || srid FROM spatial_ref_sys WHERE srid = $1 AND auth_name = 'EPSG'
                    """,
                    srid),
                CancellationToken.None);
        }

        if (definition is null)
        {
            return null;
        }

        // Left to itself, GDAL describes a deprecated code's successor, which may have other axes.
        var description = await ChildProcess.RunAsync(
            new("gdalsrsinfo", ["--config", "OSR_USE_NON_DEPRECATED", "NO", "-o", "projjson", definition]), CancellationToken.None);
        return description.ExitCode == 0 && description.Output.TrimStart().StartsWith('{') ? Read(srid, JsonNode.Parse(description.Output)!) : null;
    }

    private static Crs? Read(int srid, JsonNode whole)
    {
        var crs = whole;
        while ((crs["source_crs"] ?? crs["components"]?[0]) is { } inner)
        {
            crs = inner;
        }

        var type = (string?)crs["type"];
        if (type is not ("GeographicCRS" or "ProjectedCRS") || crs["coordinate_system"]?["axis"] is not JsonArray { Count: >= 2 } axes)
        {
            return null;
        }

        // Near a pole both axes point north or south, and only their names tell them apart.
        var (first, second) = ((string?)axes[0]!["direction"], (string?)axes[1]!["direction"]);
        var isNorthFirst = first == second
            ? ((string?)axes[0]!["name"])?.StartsWith("north", StringComparison.OrdinalIgnoreCase) == true
            : first == "north" && second == "east";
        var isGeographic = type == "GeographicCRS";
        var metres = axes[0]!["unit"] is JsonObject unit
            ? (double)unit["conversion_factor"]! * (isGeographic ? Crs.EquatorialRadius : 1)
            : isGeographic ? Crs.MetresPerDegree : 1;
        Box? area = (whole["bbox"] ?? whole["usages"]?[0]?["bbox"]) is { } box
            ? new Box((double)box["west_longitude"]!, (double)box["south_latitude"]!, (double)box["east_longitude"]!, (double)box["north_latitude"]!)
            : null;
        return new Crs(srid, (string?)crs["name"] ?? "", isGeographic, isNorthFirst, metres, area);
    }
}
