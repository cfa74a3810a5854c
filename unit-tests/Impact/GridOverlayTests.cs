using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Rasters;
using NetTopologySuite.Geometries;

namespace Heimdall.UnitTests.Impact;

[Parallelizable(ParallelScope.Children)]
internal sealed class GridOverlayTests
{
    private const double Cell = 1.0 / 16;

    [TestCase(false)]
    [TestCase(true)]
    public void Lines_and_areas_on_a_grid_equal_brute_force_on_its_cells(bool onLattice)
    {
        for (var seed = 0; seed < 4; seed++)
        {
            // The shapes' square lies over the corner where four tiles meet, and over the grid's right edge.
            var shapes = new RandomShapes(seed, 2, 0, onLattice);
            var cells = new TestCells(new Grid(262, 300, 2.5 - (256 * Cell), 0.5 + (256 * Cell), Cell, Cell, IsSinglePrecision: false));
            var squares = new List<(Geometry, Reach)>();
            var scale = new ArrivalScale(cells.Grid, Level.High, DateTime.UnixEpoch, TimeSpan.FromHours(1), latest: 3);
            for (var (row, column) = (236, 236); row < 280; (row, column) = column == 261 ? (row + 1, 236) : (row, column + 1))
            {
                var value = cells[column, row] = shapes.Next(8) == 0 ? double.NaN : shapes.Next(12);
                var (x, y) = (cells.Grid.Left + (column * Cell), cells.Grid.Top - (row * Cell));
                squares.AddRange(value <= 3 ? [(new Box(x, y - Cell, x + Cell, y).ToGeometry(), scale.Of(value))] : []);
            }

            var overlay = new HazardOverlay(new GridHazard(cells, scale), new Plane(4326, -180), Ground.LonLat);

            // Corners within a ten-millionth of a cell of its edge are put on it, which can close a sliver.
            var slowly = new BruteForce(squares, squareMetresOfSlack: 10);
            foreach (var shape in Enumerable.Range(0, 150).Select(_ => shapes.Any()).Where(shape => shape is not IPuntal || !onLattice))
            {
                slowly.Confirm(overlay, shape, shape, $"seed {seed}");
            }
        }
    }

    [TestCase(0.5, 1.5, "Data", 0.7)]
    [TestCase(1, 1.5, "Data", null, TestName = "A point on an edge takes the cell to its right")]
    [TestCase(0.5, 1, "NoData", null, TestName = "A point on an edge takes the cell below it")]
    [TestCase(2, 0, "Data", 3, TestName = "A point on the grid's last corner takes the last cell")]
    [TestCase(2.01, 0.5, "Outside", null)]
    public void A_point_takes_its_own_cell(double x, double y, string coverage, double? intensity)
    {
        var cells = new TestCells(new Grid(2, 2, 0, 2, 1, 1, IsSinglePrecision: true)) { [0, 0] = 0.7f, [1, 0] = 0.69f, [1, 1] = 3 };
        var hazard = new GridHazard(cells, new IntensityScale(cells.Grid, null, Level.High, least: 0.7, Reach.NoTime));

        var contact = hazard.Touch(Figure.Of(new Point(x, y)));

        Assert.That(($"{contact.Coverage}", hazard.Intensity(contact.Reach)), Is.EqualTo((coverage, intensity)));
    }
}
