using Heimdall.Domain.Geometries;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Quadtree;
using NetTopologySuite.LinearReferencing;
using NetTopologySuite.Triangulate;

namespace Heimdall.Server.Demo;

/// <summary>Invented villages along a north–south motorway, with their streets, houses and services. Distances are metres from the fire's start.</summary>
internal sealed class Valley
{
    private const string Town = "Vilafosca";

    private static readonly Village[] Villages =
    [
        new("Coll de Brumera", -1500, 1400, 170), new("Sant Eloi del Suro", 250, -2900, 260), new("Fontmorella", -3900, -3300, 200),
        new("Les Alzinetes", 4700, -4300, 220), new("Pedrallonga", -700, -6400, 300), new("Vallrovira", 3000, -8300, 230),
        new("Mas d'en Tramunt", -5000, -8800, 180), new(Town, -300, -10_800, 560), new("Prat d'Olivars", 5200, -12_600, 240),
        new("Riudebruc", -4600, -14_000, 250),
    ];

    private static readonly (int From, int To)[] Links = [(0, 1), (0, 2), (1, 3), (1, 4), (2, 4), (3, 5), (4, 5), (2, 6), (4, 7), (5, 8), (6, 7), (7, 8), (6, 9), (7, 9)];

    private readonly Random random;
    private readonly Quadtree<Geometry> occupied = new();

    public Valley(Random random)
    {
        this.random = random;
        var motorway = new LengthIndexedLine(Winding(new(300, 3500), new(1900, -16_500), 0.035));
        for (var km = 0; km * 1000 < motorway.EndIndex; km += 2)
        {
            AddRoad($"Exercise motorway, km {km} to {km + 2}", "motorway", (LineString)motorway.ExtractLine(km * 1000, (km + 2) * 1000));
        }

        var lanes = Links.Select((link, i) => AddRoad($"EX-{501 + i}", "secondary", Winding(Villages[link.From].Centre, Villages[link.To].Centre, 0.09))).ToList();
        var streets = Villages.Select(village => (village, Streets: Streets(village))).ToList();
        foreach (var (village, own) in streets)
        {
            own.ForEach(street => LineWithHouses(street, village));
        }

        lanes.ForEach(AddFarms);
        AddServices();
        AddMunicipalities();
    }

    public List<Place> Buildings { get; } = [];

    public List<Place> Roads { get; } = [];

    public List<Place> Facilities { get; } = [];

    public List<Place> PowerLines { get; } = [];

    public List<Place> Municipalities { get; } = [];

    private double Between(double least, double greatest) => least + (random.NextDouble() * (greatest - least));

    private LineString Winding(Coordinate from, Coordinate to, double bend)
    {
        var (dx, dy) = (to.X - from.X, to.Y - from.Y);
        var bends = Enumerable.Range(1, 7).Select(wave => Between(-bend, bend) / wave).ToList();
        var steps = Math.Max(8, (int)(from.Distance(to) / 60));
        return Wkb.Factory.CreateLineString([.. Enumerable.Range(0, steps + 1).Select(step =>
        {
            var along = (double)step / steps;
            var aside = bends.Select((size, wave) => size * Math.Sin((wave + 1) * Math.PI * along)).Sum();
            return new Coordinate(from.X + (dx * along) - (dy * aside), from.Y + (dy * along) + (dx * aside));
        })]);
    }

    private LineString AddRoad(string name, string type, LineString line)
    {
        Roads.Add(new(line, name, type));
        Occupy(line);
        return line;
    }

    /// <summary>A loose grid of streets, shorter towards the edge.</summary>
    private List<LineString> Streets(Village village)
    {
        var streets = new List<LineString>();
        var heading = Between(0, Math.PI);
        foreach (var (turn, spacing) in new[] { (0, 70.0), (Math.PI / 2, 130.0) })
        {
            var place = AffineTransformation.RotationInstance(heading + turn).Translate(village.X, village.Y);
            for (var offset = -Math.Floor(village.Radius * 0.8 / spacing) * spacing; offset <= village.Radius * 0.8; offset += spacing)
            {
                var half = Math.Sqrt((village.Radius * village.Radius) - (offset * offset));
                var line = (LineString)place.Transform(Winding(new(-half * Between(0.7, 1.25), offset), new(half * Between(0.7, 1.25), offset), 0.025));
                streets.Add(AddRoad($"{village.Name}, street {streets.Count + 1}", "residential", line));
            }
        }

        return streets;
    }

    private void LineWithHouses(LineString street, Village village)
    {
        var along = new LengthIndexedLine(street);
        for (var distance = 8.0; distance < street.Length - 8; distance += Between(15, 21))
        {
            foreach (var side in new[] { -1, 1 })
            {
                // Flats stand in the middle of the town, and gardens grow towards every edge.
                var fromCentre = along.ExtractPoint(distance).Distance(village.Centre) / village.Radius;
                var isFlats = village.Name == Town && fromCentre < 0.4;
                if (random.NextDouble() > fromCentre * 0.6)
                {
                    AddBuilding(along, distance, side * Between(12, 16), village.Name, isFlats ? "flats" : "house", isFlats ? random.Next(6, 20) : random.Next(0, 5));
                }
            }
        }
    }

    private void AddFarms(LineString lane)
    {
        var along = new LengthIndexedLine(lane);
        for (var distance = Between(600, 900); distance < lane.Length - 600; distance += Between(250, 900))
        {
            var nearest = Villages.MinBy(village => village.Centre.Distance(along.ExtractPoint(distance)))!;
            AddBuilding(along, distance, Between(-160, 160), nearest.Name, "farmhouse", random.Next(1, 7));
        }
    }

    private void AddBuilding(LengthIndexedLine road, double distance, double setBack, string village, string type, int residents)
    {
        var (centre, ahead) = (road.ExtractPoint(distance, setBack), road.ExtractPoint(distance + 1, setBack));
        var (halfWidth, halfDepth) = (Between(4.5, 7), Between(4, 7.5));
        var outline = AffineTransformation.RotationInstance(Math.Atan2(ahead.Y - centre.Y, ahead.X - centre.X)).Translate(centre.X, centre.Y)
            .Transform(new Box(-halfWidth, -halfDepth, halfWidth, halfDepth).ToGeometry());
        var surroundings = Box.Of(outline.EnvelopeInternal).Grown(3, 3).ToEnvelope();
        if (!occupied.Query(surroundings).Any(other => other.EnvelopeInternal.Intersects(surroundings) && other.IsWithinDistance(outline, 2.5)))
        {
            Buildings.Add(new(outline, village, type, residents));
            Occupy(outline);
        }
    }

    private void Occupy(Geometry shape) => occupied.Insert(shape.EnvelopeInternal, shape);

    private void AddServices()
    {
        Coordinate Add(string name, string type, Village village, double east, double north)
        {
            var position = new Coordinate(village.X + (east * village.Radius), village.Y + (north * village.Radius));
            Facilities.Add(new(Wkb.Factory.CreatePoint(position), name, type));
            return position;
        }

        foreach (var village in Villages.Where(village => village.Radius >= 230))
        {
            Add($"Escola de {village.Name}", "school", village, Between(-0.6, 0.6), Between(-0.6, 0.6));
        }

        Add($"Hospital de {Town}", "hospital", Villages[7], 0.3, 2.1);
        Add($"Parc de bombers de {Town}", "fire station", Villages[7], 1.2, -0.8);
        Add("Residència Els Tells", "nursing home", Villages[4], -1.2, 0.9);
        Add("Càmping La Sureda", "campsite", Villages[1], -3.5, -5);
        Add("Benzinera del Pla", "fuel", Villages[5], -6, 3);
        var substation = Add("Subestació de Pedrallonga", "substation", Villages[4], 3, -4);
        (string Name, int Kilovolts, Coordinate End)[] lines =
        [
            ("Border line", 400, new(3200, 3500)), ("Southern line", 400, new(-2600, -16_500)),
            ("Fontmorella feeder", 25, Villages[2].Centre), ("Olivars feeder", 25, Villages[8].Centre), ($"{Town} feeder", 110, Villages[7].Centre),
        ];

        // Power lines run straight from one angle tower to the next.
        PowerLines.AddRange(lines.Select(line => new Place(NetTopologySuite.Simplify.DouglasPeuckerSimplifier.Simplify(Winding(substation, line.End, 0.08), 150), line.Name, line.Kilovolts)));
    }

    private void AddMunicipalities()
    {
        var valley = new Box(-7500, -16_500, 7500, 3500).ToGeometry();
        var diagram = new VoronoiDiagramBuilder { ClipEnvelope = valley.EnvelopeInternal };
        diagram.SetSites([.. Villages.Select(village => village.Centre)]);
        var cells = diagram.GetDiagram(Wkb.Factory);
        foreach (var village in Villages)
        {
            var ground = cells.Geometries.First(cell => cell.Contains(Wkb.Factory.CreatePoint(village.Centre))).Intersection(valley);
            Municipalities.Add(new(ground, village.Name, Buildings.Where(building => village.Name.Equals(building.Values[0])).Sum(building => (int)building.Values[2]!), $"EX{Municipalities.Count + 1:00}"));
        }
    }

    private sealed record Village(string Name, double X, double Y, double Radius)
    {
        public Coordinate Centre => new(X, Y);
    }
}
