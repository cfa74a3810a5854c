using Heimdall.Data.Layers;
using Heimdall.Data.Rasters;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Rasters;
using Heimdall.Domain.ReferenceSystems;
using Npgsql;

namespace Heimdall.Data.Impact;

/// <summary>Overlays the population source, be it features or a grid.</summary>
internal sealed class PopulationPass
{
    private const string Stage = "Counting people";

    // A tile's corners are transformed at every sixteenth cell, and interpolated between.
    private const int LatticeStep = 16;
    private const int LatticeSide = (Grid.TileSide / LatticeStep) + 1;

    private readonly Run run;
    private readonly PlaneReader planes;
    private readonly Field? field;
    private readonly double scale;

    private PopulationPass(Run run, PlaneReader planes, Layer layer, Field? field, double scale) => (this.run, this.planes, Layer, this.field, this.scale) = (run, planes, layer, field, scale);

    public Layer Layer { get; }

    /// <summary>Settles the field at once, so that an unclear one is refused before the long work.</summary>
    public static async Task<PopulationPass> OpenAsync(Run run, Inputs inputs, PlaneReader planes, PopulationSource source)
    {
        var layer = (await inputs.OpenAsync(source, "population", "population", run.Times())).Layer;
        var table = source.Table is null ? null : (await inputs.OpenAsync(source.Table, Inputs.Table, "population", run.Times())).Layer;
        var times = source.Scale is null or 1 ? "" : $" times {source.Scale}";
        if (layer.Kind == LayerKind.Raster && table is null)
        {
            run.Remarks.Note(source.Field is null
                ? $"population: each cell's value{times} was read as its number of people (--population-scale)."
                : throw new InputException($"{source.Source} is a grid, and has no field '{source.Field}'."));
            run.Remarks.Warn("population", run.Job.Period is null ? [] : ["--period picks a field, and a grid has none. Give the grid for that time of day."]);
            return new(run, planes, layer, null, source.Scale ?? 1);
        }

        var field = source.Field is { } name ? (table ?? layer).GetField(name) : PopulationField.Of(table ?? layer, run.Job.Period);
        run.Remarks.Note($"population: people come from the field '{field.Name}'{times} (--population-field).");
        layer = table is null ? layer : await new PopulationJoin(run, layer, table).JoinAsync(source.Key, field);
        return new(run, planes, layer, table is null ? field : layer.Fields[^1], source.Scale ?? 1);
    }

    /// <returns>With the totals, for features, the layer of those that are hit.</returns>
    public async Task<(PeopleTotals Totals, Layer? AtRisk)> CountAsync(Scene scene, Vicinity vicinity, NpgsqlConnection writing)
    {
        run.Progress.Report(Stage);
        var (overlay, impact, totals) = (scene.Overlay, new PopulationImpact(scene.Overlay, scene.Gois), new PeopleTotals());
        Layer? atRisk = null;
        if (field is null)
        {
            using var cells = await SpooledGrid.OpenAsync(run.Reading, Layer, run.Cancellation);
            var tiles = cells.Tiles.Select(tile => (tile, Lattice: LatticeAsync(tile, overlay.Plane, vicinity).GetAwaiter().GetResult()));
            foreach (var part in tiles.InParallel(each => Count(cells.Tile(each.tile.Column, each.tile.Row)!, each.Lattice, impact), run.Cancellation))
            {
                totals.Add(part);
            }
        }
        else
        {
            // Beside a grid, the people far away have to be counted too: as not assessed.
            var rows = await planes.StreamAsync(Layer, Layer.Fields, overlay.Plane, vicinity, alsoFar: overlay.Hazard.Beyond.Coverage != Coverage.Data);
            var draft = ResultFields.Extend(Layer, $"{run.Job.Name}_people", [new("at_risk", FieldType.Boolean), .. ResultFields.OfReach, ResultFields.People]);
            var results = rows.BySize(row => 10 * (row.InPlane?.Length ?? 0)).InParallel(batch => Count(batch, impact, scene.Fields), run.Cancellation).SelectMany(part =>
            {
                totals.Add(part.Totals);
                return part.Results;
            });
            atRisk = await FeatureTable.WriteAsync(writing, draft, results, Lifetime.Lasting, run.Cancellation);
        }

        totals.Report("population", run.Remarks);
        totals.Surveyed = await SurveyedAsync(overlay);
        return (totals, atRisk);
    }

    private (PeopleTotals Totals, List<Feature> Results) Count(List<PlacedFeature> batch, PopulationImpact impact, ResultFields fields)
    {
        var (totals, results, index) = (new PeopleTotals(), new List<Feature>(), Layer.IndexOf(field!.Name));
        foreach (var row in batch)
        {
            if (impact.Add(row, PopulationField.People(row.Feature.Values[index], field) * scale, totals) is var (reach, people))
            {
                results.Add(row.Feature with { Values = [.. row.Feature.Values, true, .. fields.Values(reach), Figures.People(people)] });
            }
        }

        return (totals, results);
    }

    private PeopleTotals Count(double[] cells, double[]? lattice, PopulationImpact impact)
    {
        var totals = new PeopleTotals();
        for (var i = 0; i < cells.Length; i++)
        {
            if (cells[i] is 0 or double.NaN)
            {
                continue;
            }

            double? people = cells[i] > 0 ? cells[i] * scale : null;
            var (row, column) = Math.DivRem(i, Grid.TileSide);
            var ring = lattice is null ? null : CellRing(lattice, column, row);
            if (ring is null || double.IsNaN(ring.Sum()))
            {
                impact.AddBeyond(people ?? 0, totals);
            }
            else
            {
                impact.AddCell(ring, people, totals);
            }
        }

        return totals;
    }

    private static double[] CellRing(double[] lattice, int column, int row)
    {
        var node = 2 * ((row / LatticeStep * LatticeSide) + (column / LatticeStep));
        var ring = new double[10];
        for (var corner = 0; corner < 5; corner++)
        {
            var (u, v) = (((column % LatticeStep) + (corner is 1 or 2 ? 1.0 : 0)) / LatticeStep, ((row % LatticeStep) + (corner is 2 or 3 ? 1.0 : 0)) / LatticeStep);
            for (int axis = 0, at = node; axis < 2; axis++, at++)
            {
                ring[(2 * corner) + axis] = double.Lerp(
                    double.Lerp(lattice[at], lattice[at + 2], u), double.Lerp(lattice[at + (2 * LatticeSide)], lattice[at + (2 * LatticeSide) + 2], u), v);
            }
        }

        return ring;
    }

    /// <summary>Null for a tile that is nowhere near the hazard.</summary>
    private async Task<double[]?> LatticeAsync((int Column, int Row) tile, Plane plane, Vicinity vicinity)
    {
        var grid = Layer.Grid!;
        var nodes = Enumerable.Range(0, LatticeSide * LatticeSide).SelectMany(node => new[]
        {
            grid.Left + (((tile.Column * Grid.TileSide) + (node % LatticeSide * LatticeStep)) * grid.CellWidth),
            grid.Top - (((tile.Row * Grid.TileSide) + (node / LatticeSide * LatticeStep)) * grid.CellHeight),
        }).ToArray();
        if (!vicinity.Meets(Rings.Bounds(nodes)))
        {
            return null;
        }

        var moved = await planes.Reprojection.PositionsAsync(nodes, Layer.Srid, plane.Srid, run.Cancellation);
        for (var i = 0; i < moved.Length && plane.West is not null && plane.Srid != Layer.Srid; i += 2)
        {
            // Longitudes must run on across the antimeridian to be interpolated.
            moved[i] += Math.Abs(moved[i] - moved[0]) > 180 ? 360 * Math.Sign(moved[0] - moved[i]) : 0;
        }

        return moved;
    }

    /// <summary>The part of the hazard's bounds that the source's own bounds cover.</summary>
    private async Task<Box?> SurveyedAsync(HazardOverlay overlay)
    {
        var (reprojection, cancellation, whole) = (planes.Reprojection, run.Cancellation, overlay.Hazard.Extent);
        if (Layer.Extent is not { } extent || whole.IsEmpty
            || await reprojection.BoxAsync(extent, Layer.Srid, Crs.LonLat, cancellation) is not { MinX: >= -181, MaxX: <= 181 } known
            || await reprojection.BoxAsync(whole, overlay.Plane.Srid, Crs.LonLat, cancellation) is not { Width: < 180, MinX: >= -180, MaxX: <= 180 } hazard)
        {
            return null;
        }

        var surveyed = known.Grown(hazard.Width / 500, hazard.Height / 500);
        if (surveyed.Covers(hazard))
        {
            return null;
        }

        run.Remarks.Warn("population: the hazard reaches beyond its bounds, and anyone there is not counted.");
        var common = surveyed.Within(hazard.Grown(hazard.Width / 10, hazard.Height / 10));
        return surveyed.Meets(hazard) ? await reprojection.BoxAsync(common, Crs.LonLat, overlay.Plane.Srid, cancellation) : Box.Empty;
    }
}
