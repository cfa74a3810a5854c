using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Rasters;
using NetTopologySuite.Geometries;

namespace Heimdall.UnitTests.Impact;

internal sealed class CombinedOverlayTests
{
    [Test]
    public void Grids_that_do_not_line_up_and_footprints_together_equal_brute_force()
    {
        var (plane, depth) = (new Plane(4326, -180), new Measure(Measure.Depth, "m", [1, 2, 3, 4]));
        for (var seed = 0; seed < 4; seed++)
        {
            var shapes = new RandomShapes(seed, 2, 0, onLattice: false);
            var all = Enumerable.Range(0, 4).Select(_ => (Shape: shapes.Area(0.2), Reach: new Reach(shapes.Next(4), 1, Level.Low))).ToList();
            var footprints = new FootprintHazard(all.ConvertAll(each => (Figure.Of(each.Shape), each.Reach)), plane);
            List<HazardPart> parts = [new(footprints, null, depth.Name)];
            foreach (var (eta, grid) in new[] { new Grid(9, 11, 2.1, 0.93, 0.07, 0.06, false), new Grid(12, 8, 2.33, 0.71, 0.05, 0.08, false) }.Index())
            {
                var (cells, scale) = (new TestCells(grid), new IntensityScale(grid, depth, Level.High, null, eta));
                for (var i = 0; i < grid.Columns * grid.Rows; i++)
                {
                    var (row, column) = Math.DivRem(i, grid.Columns);
                    var value = cells[column, row] = shapes.Next(8) == 0 ? double.NaN : shapes.Next(14) - 9;
                    var (x, y) = (grid.Left + (column * grid.CellWidth), grid.Top - (row * grid.CellHeight));
                    all.AddRange(value > 0 ? [(new Box(x, y - grid.CellHeight, x + grid.CellWidth, y).ToGeometry(), scale.Of(value))] : Array.Empty<(Geometry, Reach)>());
                }

                parts.Add(new(new GridHazard(cells, scale), null, depth.Name));
            }

            var overlay = new HazardOverlay(new CombinedHazard(parts, footprints, depth.Name, Level.High), plane, Ground.LonLat);
            var slowly = new BruteForce(all, squareMetresOfSlack: 10);
            foreach (var shape in Enumerable.Range(0, 100).Select(_ => shapes.Any()))
            {
                slowly.Confirm(overlay, shape, shape, $"seed {seed}");
            }
        }
    }
}
