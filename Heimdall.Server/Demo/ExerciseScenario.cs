using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Scenarios;
using NetTopologySuite.Geometries;

namespace Heimdall.Server.Demo;

/// <summary>What the officers of the demo know and decide. <paramref name="start"/> is the time of the first perimeter, an hour into the fire.</summary>
internal sealed class ExerciseScenario(DateTime start)
{
    private const string Commander = "Incident commander";

    /// <summary>The demo's records are known again by these, each among its kind. The exercise is scenario 0.</summary>
    public static Guid UidOf(int number) => new($"de300000-2012-4000-8000-{number:x12}");

    /// <summary>As it stands at the first snapshot.</summary>
    public Dossier Opening => new(new Scenario("La Jonquera fire (fiction)", Scenario.Simulated, Scenario.ForestFire)
    {
        Id = 1,
        Uid = UidOf(0),
        Description = $"{Exercise.Disclaimer}\nA fire that began beside the motorway is running south through cork oak and scrub before a strong north wind.",
        Status = "Exercise",
        Urgency = "Immediate",
        Phase = "PF",
        Ongoing = true,
        HazardTime = start.AddHours(-1),
        HazardLocation = Point(0, 0),
        HazardBehaviour = new() { FireType = "Wind-driven", RateOfSpread = 1.1, Intensity = 7500, Spotting = true, SpottingDistance = 400 },
        Conditions = Weather((27, 27, 48, 350), (28, 24, 50, 350), (25, 30, 42, 355), (21, 38, 30, 355)),
        Impact = 3,
        RiskLevel = "High",
        Casualties = 0,
        Credibility = 90,
    })
    {
        ResponsePlans =
        [
            new()
            {
                Id = 1,
                Uid = UidOf(1),
                Name = "Initial attack",
                Time = start.AddMinutes(-40),
                Strategy = "The head cannot be held in this wind. Move people out of its way, keep the flanks narrow, and stop it in the fields north of Vilafosca when the wind drops.",
                Objectives = ["No one is caught on a road.", "The western flank is secured before the wind veers.", "The hospital keeps its power and its access."],
                Agencies =
                [
                    new("Fire service") { Commander = Commander, Objectives = ["Anchor the tail and work down the western flank."], Tactics = "Hose lines behind a bulldozed break. No crews at the head.", Resources = [new("Engines", 34), new("Bulldozers", 3), new("Helicopters", 4)] },
                    new("Police") { Objectives = ["Close the motorway and keep EX-509 clear for evacuation."], Resources = [new("Patrols", 14)] },
                    new("Medical service") { Objectives = ["Move the residents of Els Tells."], Resources = [new("Ambulances", 8), new("Adapted buses", 2)] },
                ],
            },
        ],
        Decisions =
        [
            new() { Id = 1, Uid = UidOf(1), ResponsePlan = 1, Level = "Strategic", Time = start.AddMinutes(-35), Author = Commander, Location = Point(400, 2200), Description = "Close the motorway in both directions." },
            new() { Id = 2, Uid = UidOf(2), ResponsePlan = 1, Level = "Tactical", Time = start.AddMinutes(-30), Author = Commander, Location = Point(250, -2900), Description = "Evacuate Sant Eloi del Suro and Càmping La Sureda to Fontmorella." },
            new() { Id = 3, Uid = UidOf(3), ResponsePlan = 1, Level = "Tactical", Time = start.AddMinutes(-25), Author = Commander, Description = "Put the bulldozers on the western flank." },
        ],
        Measures =
        [
            new() { Id = 1, Uid = UidOf(1), ResponsePlan = 1, Decision = 1, Type = "Road block", Time = start.AddMinutes(-20), Location = Point(1700, -13_500), Description = "Northbound traffic is turned back." },
            new() { Id = 2, Uid = UidOf(2), ResponsePlan = 1, Decision = 3, Type = "Fire break", Time = start.AddMinutes(-15), Location = Line(-1500, -1500, -2200, -3200, -2900, -5400), Length = 4150, Width = 12, Material = "Mineral soil", Description = "Shields Fontmorella." },
        ],
    };

    /// <summary>As it stands at the second: the new forecast has the wind stronger, and veering.</summary>
    public Dossier Worsened => Opening with
    {
        Scenario = Opening.Scenario with
        {
            Phase = "PE",
            Impact = 4,
            RiskLevel = "Very high",
            Injured = 2,
            HazardBehaviour = Opening.Scenario.HazardBehaviour! with { RateOfSpread = 1.4, Intensity = 9500, SpottingDistance = 1100 },
            Conditions = Weather((28, 22, 58, 350), (29, 19, 62, 350), (26, 25, 55, 5), (22, 34, 40, 20)),
        },
        Decisions =
        [
            .. Opening.Decisions,
            new() { Id = 4, Uid = UidOf(4), ResponsePlan = 1, Level = "Strategic", Time = start.AddMinutes(-5), Author = Commander, Location = Point(-300, -10_800), Description = "Evacuate Pedrallonga. Confine Vilafosca indoors, and prepare to move the hospital's patients south." },
        ],
        Measures =
        [
            .. Opening.Measures,
            new() { Id = 3, Uid = UidOf(3), ResponsePlan = 1, Decision = 4, Type = "Fire break", Time = start, Location = Line(-1900, -9300, -500, -9050, 1000, -9350), Length = 2950, Width = 30, Material = "Ploughed stubble", Description = "Across the fields north of the hospital." },
        ],
    };

    public static Point Point(double east, double north) => Wkb.Factory.CreatePoint(LonLat(east, north));

    private static Conditions[] Weather(params (double Temperature, double Humidity, double Wind, double From)[] hours) =>
    [
        .. hours.Select((hour, i) => new Conditions(3 * i)
        {
            Temperature = hour.Temperature, Humidity = hour.Humidity, WindSpeed = hour.Wind, WindDirection = hour.From, Precipitation = 0, Source = i == 0 ? "Invented station" : "Invented forecast",
        }),
    ];

    /// <summary>From the valley's metres, to within a few dozen of them.</summary>
    private static Coordinate LonLat(double east, double north) =>
        new(Math.Round(2.87 + (east / Crs.MetresPerDegree / Math.Cos(double.DegreesToRadians(42.42))), 5), Math.Round(42.42 + (north / Crs.MetresPerDegree), 5));

    private static LineString Line(params double[] metres) => Wkb.Factory.CreateLineString([.. metres.Chunk(2).Select(pair => LonLat(pair[0], pair[1]))]);
}
