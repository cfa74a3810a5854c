using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using NetTopologySuite.Densify;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using static Heimdall.Domain.Filters.Expression;

namespace Heimdall.Data.Layers;

/// <summary>
/// Moves a filter's shapes into a layer's CRS. Outside its domain a projection tears, folds or turns a shape inside out,
/// often without an error, so every move is checked. A shape that fails is cut down to the layer's surroundings and tried
/// again; if that fails too it stays as it is, and the database moves each feature to it instead.
/// </summary>
internal sealed class ShapePlacement(CrsRegister register, Reprojection reprojection)
{
    private const int TrialSegments = 128;
    private const int MaxSegments = 16_384;
    private const double EdgeMetres = 0.005;
    private const double ShortestDegreeMetres = 110_000;

    // Beyond any map, yet small enough to compute with. Clients write "everywhere" as the largest numbers that they have.
    private const double Far = 1e10;

    // Going through a datum shift and back may miss by metres; a fold misses by far more.
    private const double RoundTripMetres = 100;

    /// <summary>Takes a bound filter.</summary>
    public async Task<Filter> PlaceAsync(Layer layer, Filter filter, CancellationToken cancellation)
    {
        async Task<List<Filter>> EachAsync(IReadOnlyList<Filter> operands)
        {
            List<Filter> placed = [];
            foreach (var operand in operands)
            {
                placed.Add(await PlaceAsync(layer, operand, cancellation));
            }

            return placed;
        }

        return filter switch
        {
            Filter.And and => new Filter.And(await EachAsync(and.Operands)),
            Filter.Or or => new Filter.Or(await EachAsync(or.Operands)),
            Filter.Not not => new Filter.Not(await PlaceAsync(layer, not.Operand, cancellation)),
            Filter.Spatial { Operator: SpatialOperator.Disjoint } apart =>
                new Filter.Not(await PlaceAsync(layer, apart with { Operator = SpatialOperator.Intersects }, cancellation)),
            Filter.Spatial { Left: Shape, Right: FeatureGeometry } turned => await PlaceAsync(layer, Converse(turned), cancellation),
            Filter.Spatial { Operator: SpatialOperator.Beyond } far => new Filter.Not(await PlaceAsync(layer, far with { Operator = SpatialOperator.DWithin }, cancellation)),
            Filter.Spatial { Operator: SpatialOperator.DWithin, Left: FeatureGeometry, Right: Shape centre } near => await NearAsync(layer, near, centre, cancellation),
            Filter.Spatial { Left: FeatureGeometry, Right: Shape { Srid: { } srid } shape } spatial when srid != layer.Srid =>
                await PlaceAsync(layer, spatial, shape.Geometry, await register.GetAsync(srid, cancellation), cancellation),
            _ => filter,
        };
    }

    private static Filter.Spatial Converse(Filter.Spatial spatial) => new(
        spatial.Operator switch { SpatialOperator.Within => SpatialOperator.Contains, SpatialOperator.Contains => SpatialOperator.Within, var same => same },
        spatial.Right,
        spatial.Left,
        spatial.Metres);

    private static Filter Inside(List<Box>? cover, Filter.Spatial exact) => cover is null
        ? exact
        : new Filter.And([new Filter.Or([.. cover.Select(box => new Filter.Spatial(SpatialOperator.BoxesMeet, exact.Left, new Shape(box.ToGeometry(), null)))]), exact]);

    private static Box? WorldOf(Crs crs) =>
        crs.IsGeographic ? Box.World : crs.Srid == Crs.WebMercator ? new Box(-WebMercator.HalfWorld, -Far, WebMercator.HalfWorld, Far) : null;

    private static Box Surroundings(Box box, Crs crs) => box.Grown((box.Width / 10) + (1000 / crs.MetresPerUnit), (box.Height / 10) + (1000 / crs.MetresPerUnit));

    private static Geometry Cut(Geometry shape, Box box) => box.Covers(Box.Of(shape.EnvelopeInternal))
        ? shape
        : Wkb.Factory.BuildGeometry(Parts(shape).SelectMany(part => Parts(part.IsRectangle
            ? Box.Of(part.EnvelopeInternal).Within(box).ToGeometry()
            : Wkb.Factory.CreateGeometry(GeometryFixer.Fix(part)).Intersection(box.ToGeometry()))));

    private static IEnumerable<Geometry> Parts(Geometry shape) => shape is GeometryCollection parts ? parts.Geometries.SelectMany(Parts) : shape.IsEmpty ? [] : [shape];

    private static double[] Ordinates(IEnumerable<Coordinate> positions) => [.. positions.SelectMany(position => new[] { position.X, position.Y })];

    private static Geometry Dense(Geometry shape, double segments) =>
        shape.Length == 0 ? shape.Copy() : new Densifier(shape) { DistanceTolerance = shape.Length / segments, Validate = false }.GetResultGeometry().Copy();

    private async Task<Filter> PlaceAsync(Layer layer, Filter.Spatial spatial, Geometry shape, Crs source, CancellationToken cancellation)
    {
        var target = await register.GetAsync(layer.Srid, cancellation);
        var inWorld = Cut(shape, WorldOf(source) ?? new(-Far, -Far, Far, Far));

        // These hang on the last digit, and only a moved feature has the very digits that its reader was given.
        var needsDigits = spatial.Operator is SpatialOperator.Equals or SpatialOperator.Touches || (shape is IPuntal && layer.Families is [GeometryFamily.Points]);
        var moved = needsDigits ? null : await MoveAsync(inWorld, source, target, cancellation);

        // What lies far from every feature makes no difference to these operators.
        if (moved is null && !needsDigits && spatial.Operator is SpatialOperator.Intersects or SpatialOperator.Within or SpatialOperator.BoxesMeet
            && layer is { ChangesUnannounced: false, Extent: { } extent } && await CoverAsync(extent, target, source, cancellation) is { } near)
        {
            moved = await MoveAsync(Wkb.Factory.BuildGeometry(near.SelectMany(box => Parts(Cut(inWorld, box)))), source, target, cancellation);
        }

        if (moved is not null)
        {
            return spatial with { Right = new Shape(moved, null) };
        }

        // Features from the far side of the world would arrive torn, and might seem to meet the shape.
        var exact = spatial.Operator == SpatialOperator.BoxesMeet ? spatial with { Operator = SpatialOperator.Intersects } : spatial;
        return Inside(await CoverAsync(Box.Of(inWorld.EnvelopeInternal), source, target, cancellation), exact);
    }

    /// <summary>A distance is measured on the ellipsoid, where the index cannot follow. So it is put behind a box that holds everything that near.</summary>
    private async Task<Filter> NearAsync(Layer layer, Filter.Spatial near, Shape shape, CancellationToken cancellation)
    {
        var (source, target) = (await register.GetAsync(shape.Srid ?? layer.Srid, cancellation), await register.GetAsync(layer.Srid, cancellation));
        var (lonLat, bounds) = (await register.GetAsync(Crs.LonLat, cancellation), Box.Of(shape.Geometry.EnvelopeInternal));
        if ((source == lonLat ? [bounds] : await CoverAsync(bounds, source, lonLat, cancellation)) is not [{ IsEmpty: false } box])
        {
            return near;
        }

        var degrees = near.Metres / ShortestDegreeMetres;
        var reach = box.Grown(degrees / Math.Cos(double.DegreesToRadians(Math.Min(90, Math.Max(-box.MinY, box.MaxY) + degrees))), degrees);

        // Around a pole or across the antimeridian, places that are near are not in one box.
        var wraps = !Box.World.Covers(reach) || (WorldOf(target) is { } world && layer.Extent is { } extent && !world.Covers(extent));
        return wraps ? near : Inside(await CoverAsync(reach, lonLat, target, cancellation), near);
    }

    /// <returns>Boxes that hold all of the box with room to spare; null unless its whole edge has a place in the target.</returns>
    private async Task<List<Box>?> CoverAsync(Box box, Crs source, Crs target, CancellationToken cancellation) =>
        box.IsEmpty || await ThereAndBackAsync(Ordinates(Dense(box.ToGeometry(), TrialSegments).Coordinates), source, target, cancellation) is null
            ? null
            : [.. (await reprojection.CoverAsync(box, source.Srid, target.Srid, cancellation)).Select(part => Surroundings(part, target))];

    private async Task<Geometry?> MoveAsync(Geometry shape, Crs source, Crs target, CancellationToken cancellation)
    {
        if (shape.IsEmpty)
        {
            return Wkb.Factory.CreatePolygon();
        }

        var dense = Dense(shape, TrialSegments);
        if (await StrayAsync(dense, source, target, cancellation) is not { } stray)
        {
            return null;
        }

        // A chord's distance from its curve falls with the square of its length. Across a tear it does not fall at all.
        var segments = TrialSegments * Math.Sqrt(Math.Max(1, stray / EdgeMetres));
        if (segments > MaxSegments)
        {
            return null;
        }

        dense = Dense(shape, segments);
        var ordinates = await reprojection.PositionsAsync(Ordinates(dense.Coordinates), source.Srid, target.Srid, cancellation);
        if (!ordinates.All(double.IsFinite))
        {
            return null;
        }

        dense.Apply(new NewPositions(ordinates));
        if (dense is not IPolygonal || dense.Area == 0)
        {
            return dense;
        }

        // The halves of a box across the antimeridian come to share an edge.
        var moved = dense is MultiPolygon ? GeometryFixer.Fix(dense) : dense;
        var inside = await reprojection.PositionsAsync(Ordinates(moved.InteriorPoint.Coordinates), target.Srid, source.Srid, cancellation);
        return inside is [var x, var y] && double.IsFinite(x + y) && shape.IsWithinDistance(new Point(x, y), RoundTripMetres / source.MetresPerUnit) ? moved : null;
    }

    /// <returns>How far, in metres, the middle of an edge lands from the line between its ends, at worst.</returns>
    private async Task<double?> StrayAsync(Geometry shape, Crs source, Crs target, CancellationToken cancellation)
    {
        var paths = Parts(shape).SelectMany(part => part is Polygon ? Parts(part.Boundary) : [part]).Select(path => path.Coordinates);
        var triples = paths.SelectMany(path => path.Zip(path.Skip(1).DefaultIfEmpty(path[0])))
            .SelectMany(edge => new[] { edge.First, new LineSegment(edge.First, edge.Second).MidPoint, edge.Second });
        if (await ThereAndBackAsync(Ordinates(triples), source, target, cancellation) is not { } moved)
        {
            return null;
        }

        return target.MetresPerUnit * moved.Chunk(6).Max(edge =>
        {
            var (chord, middle) = (new LineSegment(edge[0], edge[1], edge[4], edge[5]), new Coordinate(edge[2], edge[3]));

            // Across a tear the middle may lie on the chord, but then close to one end of it.
            return middle.Distance(chord.MidPoint) > chord.Length / 4 ? chord.Length : chord.Distance(middle);
        });
    }

    private async Task<double[]?> ThereAndBackAsync(double[] ordinates, Crs source, Crs target, CancellationToken cancellation)
    {
        var there = await reprojection.PositionsAsync(ordinates, source.Srid, target.Srid, cancellation);
        if (!there.All(double.IsFinite))
        {
            return null;
        }

        var back = await reprojection.PositionsAsync(there, target.Srid, source.Srid, cancellation);
        var turn = WorldOf(source)?.Width ?? double.MaxValue;
        for (var i = 0; i < back.Length; i += 2)
        {
            // At a pole, every longitude is the same place.
            var across = Math.IEEERemainder(back[i] - ordinates[i], turn) * (source.IsGeographic ? Math.Cos(double.DegreesToRadians(ordinates[i + 1])) : 1);
            if (!(double.Hypot(across, back[i + 1] - ordinates[i + 1]) * source.MetresPerUnit <= RoundTripMetres))
            {
                return null;
            }
        }

        return there;
    }
}
