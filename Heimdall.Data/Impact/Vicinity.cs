using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Data.Impact;

/// <summary>The boxes, in a layer's own CRS, outside which none of its features can meet the hazard. They err on the large side.</summary>
internal sealed record Vicinity(IReadOnlyList<Box> Boxes, bool MayWrap)
{
    private static readonly int[] Turns = [-360, 0, 360];

    public static async Task<Vicinity> OfAsync(Box hazard, int hazardSrid, Layer layer, Crs crs, Reprojection reprojection, CancellationToken cancellation)
    {
        if (layer.Extent is not { } extent || hazard.IsEmpty)
        {
            return new([], false);
        }

        if (layer.Srid == hazardSrid && !crs.IsGeographic)
        {
            return new(hazard.Meets(extent) ? [hazard] : [], false);
        }

        // The two meet in longitude and latitude first: a box far larger than a projection's domain cannot be taken into it.
        var hazards = (await reprojection.CoverAsync(hazard, hazardSrid, Crs.LonLat, cancellation)).SelectMany(box => Turns.Select(turn => Padded(box, 1e-4, turn))).ToList();
        var mayWrap = crs.IsGeographic && extent.Width > 180;
        var boxes = new List<Box>();
        foreach (var own in await reprojection.CoverAsync(extent, layer.Srid, Crs.LonLat, cancellation))
        {
            var reach = mayWrap ? Padded(own with { MinX = Math.Min(own.MinX, -180), MaxX = Math.Max(own.MaxX, 180) }, 1e-4) : Padded(own, 1e-4);
            foreach (var common in hazards.Select(box => box.Within(reach)).Where(box => !box.IsEmpty))
            {
                var cover = await reprojection.CoverAsync(common, Crs.LonLat, layer.Srid, cancellation);
                var padded = cover.Count == 0 ? [extent] : cover.Select(box => Padded(box, 10 / crs.MetresPerUnit));
                boxes.AddRange(crs.IsGeographic ? padded.SelectMany(box => Turns.Select(turn => Padded(box, 0, turn))).Where(box => mayWrap || box.Meets(extent)) : padded);
            }
        }

        return new([.. boxes.Distinct()], mayWrap);
    }

    /// <summary>The bounds of a feature across the antimeridian are those of the rest of the world, so for it only latitude counts.</summary>
    public bool Meets(Box bounds) => Boxes.Any(box => box.Meets(bounds) || (MayWrap && bounds.Width > 180 && box.MinY <= bounds.MaxY && bounds.MinY <= box.MaxY));

    /// <summary>The same test in SQL. COPY takes no parameters, and these are numbers of our own.</summary>
    public string Sql(string column, int srid)
    {
        string Overlaps(Box box) => FormattableString.Invariant($"{column} && ST_MakeEnvelope({box.MinX:R}, {box.MinY:R}, {box.MaxX:R}, {box.MaxY:R}, {srid})");
        var tests = Boxes.Select(Overlaps).Concat(MayWrap ? Boxes.Select(box => $"({Overlaps(box with { MinX = -720, MaxX = 720 })} AND ST_XMax({column}) - ST_XMin({column}) > 180)") : []);
        return Boxes.Count == 0 ? "FALSE" : $"({string.Join(" OR ", tests.Distinct())})";
    }

    /// <summary>A box found by sampling misses the bulge between samples.</summary>
    private static Box Padded(Box box, double least, double shift = 0)
    {
        var padded = least == 0 ? box : box.Grown(least + (box.Width / 50), least + (box.Height / 50));
        return padded with { MinX = padded.MinX + shift, MaxX = padded.MaxX + shift };
    }
}
