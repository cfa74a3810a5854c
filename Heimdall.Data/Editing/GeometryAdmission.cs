using Heimdall.Data.Layers;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Editing;

/// <summary>Checks a geometry against a layer's type and CRS, and moves it there.</summary>
internal sealed class GeometryAdmission(CrsRegister register, Reprojection reprojection)
{
    // The margin that importing gives, so that a feature that could be loaded can also be edited.
    private const double AreaMarginDegrees = 15;
    private const double RoundTripMetres = 1000;
    private const double RegionMetres = 1_000_000, NearMetres = 50_000, FarMetres = 500_000;

    public static GeometryType TypeOf(Geometry geometry) => Enum.Parse<GeometryType>(geometry.GeometryType);

    /// <summary>Takes x east. An empty geometry becomes none.</summary>
    public async Task<Geometry?> AdmitAsync(Layer layer, Geometry given, int srid, CancellationToken cancellation)
    {
        if (given.IsEmpty)
        {
            return null;
        }

        var (geometry, target) = (Typed(layer, given), await register.GetAsync(layer.Srid, cancellation));
        var source = await register.GetAsync(srid, cancellation);
        if (!source.IsGeographic && Box.World.Covers(Box.Of(geometry.EnvelopeInternal)) && !IsAroundOrigin(layer, source))
        {
            throw new InputException($"East {geometry.Coordinate.X}, north {geometry.Coordinate.Y} looks like degrees, but was given in EPSG:{srid}. Check the srsName.");
        }

        if (srid != layer.Srid)
        {
            await CheckAsync(geometry, source, cancellation);
            var moved = await reprojection.PositionsAsync([.. geometry.Coordinates.SelectMany(position => new[] { position.X, position.Y })], srid, layer.Srid, cancellation);
            geometry = moved.All(double.IsFinite) ? geometry.Copy() : throw new InputException($"The geometry has no place in EPSG:{layer.Srid}, the CRS of {layer.Name}.");
            geometry.Apply(new NewPositions(moved));
        }

        if (layer.Extent?.Covers(Box.Of(geometry.EnvelopeInternal)) != true)
        {
            await CheckAsync(geometry, target, cancellation);
            await CheckMirrorAsync(layer, target, given, srid, geometry, cancellation);
        }

        return geometry;
    }

    private static Geometry Typed(Layer layer, Geometry geometry)
    {
        var (wanted, type) = (layer.GeometryType, TypeOf(geometry));
        return wanted is GeometryType.Any or GeometryType.GeometryCollection || wanted == type || (wanted.IsMulti() && type.Family() == wanted.Family()) ? geometry
            : geometry is GeometryCollection { Count: 1 } one ? Typed(layer, one[0])
            : throw new InputException($"{layer.Name} holds the type {wanted}, and this geometry is a {type}" + (type.Family() == wanted.Family() ? ". Make a feature of each part." : "."));
    }

    /// <summary>A site grid may truly have its origin among the features.</summary>
    private static bool IsAroundOrigin(Layer layer, Crs crs) => crs.Srid == layer.Srid && layer.Extent is { } extent
        && Math.Max(extent.Width, extent.Height) * crs.MetresPerUnit <= RegionMetres && extent.Grown(NearMetres, NearMetres).Meets(Box.World);

    private static bool IsFarOutside(Box area, double longitude, double latitude)
    {
        var width = area.Width < 0 ? area.Width + 360 : area.Width;
        var across = Math.Abs(Math.IEEERemainder(longitude - area.MinX - (width / 2), 360)) - (width / 2);
        return Math.Max(across * Math.Cos(double.DegreesToRadians(latitude)), Math.Max(area.MinY - latitude, latitude - area.MaxY)) > AreaMarginDegrees;
    }

    /// <summary>If any position is impossible, so is one of the four outermost.</summary>
    private async Task CheckAsync(Geometry geometry, Crs crs, CancellationToken cancellation)
    {
        var all = geometry.Coordinates;
        Coordinate[] outermost = [all.MinBy(at => at.X)!, all.MaxBy(at => at.X)!, all.MinBy(at => at.Y)!, all.MaxBy(at => at.Y)!];
        var lonLat = await reprojection.PositionsAsync([.. outermost.SelectMany(at => new[] { at.X, at.Y })], crs.Srid, Crs.LonLat, cancellation);

        // A projection wraps absurd coordinates around the globe, which shows when they do not come back.
        var back = crs.IsGeographic || !lonLat.All(double.IsFinite) ? null : await reprojection.PositionsAsync(lonLat, Crs.LonLat, crs.Srid, cancellation);
        foreach (var (i, at) in outermost.Index())
        {
            var (longitude, latitude) = (lonLat[2 * i], lonLat[(2 * i) + 1]);
            var isPossible = Math.Abs(longitude) <= 360 && Math.Abs(latitude) <= 90 && !(crs.IsGeographic && Math.Abs(at.X) > 360)
                && (back is null || at.Distance(new(back[2 * i], back[(2 * i) + 1])) * crs.MetresPerUnit < RoundTripMetres)
                && !(crs.AreaOfUse is { } area && IsFarOutside(area, longitude, latitude));
            if (!isPossible)
            {
                throw new InputException($"East {at.X}, north {at.Y} is no place in EPSG:{crs.Srid} ({crs.Name}). Check the srsName and the order of the axes.");
            }
        }
    }

    /// <summary>Latitude 2, longitude 42 is a place too. But it is a mistake for a layer of one region, if the other way round it lies in that region.</summary>
    private async Task CheckMirrorAsync(Layer layer, Crs crs, Geometry given, int srid, Geometry placed, CancellationToken cancellation)
    {
        Box Around(Box box, double metres) => box.Grown(metres / crs.MetresPerUnit, metres / crs.MetresPerUnit);
        if (layer.Extent is not { } extent || Math.Max(extent.Width, extent.Height) * crs.MetresPerUnit > RegionMetres || Around(extent, FarMetres).Meets(Box.Of(placed.EnvelopeInternal)))
        {
            return;
        }

        var at = given.EnvelopeInternal.Centre;
        if (await reprojection.PositionsAsync([at.Y, at.X], srid, layer.Srid, cancellation) is [var x, var y] && Around(extent, NearMetres).Covers(new(x, y, x, y)))
        {
            throw new InputException($"The axes look swapped: east {at.X}, north {at.Y} is far from all of {layer.Name}, and the other way round it is among its features.");
        }
    }
}
