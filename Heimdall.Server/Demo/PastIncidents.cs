using Heimdall.Domain.Geometries;
using Heimdall.Domain.Scenarios;
using NetTopologySuite.Geometries;

namespace Heimdall.Server.Demo;

/// <summary>Invented incidents to match against. Each is of a pattern, which ties its weather, its behaviour and what was learnt together.</summary>
internal sealed class PastIncidents(Random random)
{
    private static readonly string[] Places =
    [
        "Serra del Corb Blanc", "Puig Ventolà", "Mas Esquerdat", "Coma de les Guilles", "Torrent de Malpàs", "Sant Grau de Brolla", "Pla de les Estepes", "Vall d'Aritjols", "Roca Fumada",
        "Coll de les Garses", "Vilamorta del Suro", "Riera de Llampaies Vell", "Bosc d'en Ferriol", "Les Tres Cisternes", "Obaga del Teixó", "Santa Eulàlia dels Còdols", "Turó de l'Esparver", "Aiguamoixa",
        "Solana de Can Bruc", "Cap dels Ginebrons", "Clot de la Mallerenga", "Font de l'Argelaga", "Pinar de Mas Rodó", "Ribera de Vernatell", "Collet del Llentiscle", "Sant Pau de Garriga Alta", "Els Forns Vells",
        "Serrat de la Cabirola", "Torre d'en Xaloc", "Sorral de Tamarius", "Carena dels Arboços", "Vinya Perduda", "Pas de l'Eriçó", "Baga de Sant Medir", "Costa dels Marfulls", "Molí de la Lludriga",
    ];

    private static readonly Pattern NorthWind = new(Scenario.ForestFire, "fire", "Wind-driven", [3, 7, 7, 8, 8, 9], Temperature: 27, Humidity: 24, Wind: 55, From: 350, Pace: 1.8, Hectares: 1500)
    {
        Measures = [("Fire break", "Bulldozed along the western flank, ahead of the wind's turn.", 5), ("Backfire", "Lit from the vineyards, where the head slowed.", 4), ("Fire break", "Cut across the head. Embers jumped it within minutes.", 1)],
        Lessons =
        [
            "Close the motorway before the smoke reaches it: drivers who stopped left their cars and ran.", "Aircraft could not fly in the gusts. Plan the first six hours without them.",
            "When the north wind veered, the western flank became the head. Secure that flank first.", "Villages ringed by fields were safer confined than evacuated along forest roads.",
            "The campsite's guests did not understand the warning. Send it in French and English too.",
        ],
    };

    private static readonly Pattern Slope = new(Scenario.ForestFire, "fire", "Topographic", [6, 7, 8], Temperature: 31, Humidity: 36, Wind: 14, From: 150, Pace: 0.5, Hectares: 120)
    {
        Measures = [("Fire break", "A hand line just behind the ridge.", 4), ("Hose line", "Laid up both flanks from the track.", 3)],
        Lessons = ["The sea breeze died at dusk and the fire turned downhill. Move crews before it does.", "Hold the fire before the fork of the ravines; past it there are two fronts.", "Engines met on a track with no passing place. Make tracks one-way at once."],
    };

    private static readonly Pattern Plume = new(Scenario.ForestFire, "fire", "Convective", [7, 8], Temperature: 38, Humidity: 14, Wind: 20, From: 250, Pace: 2.4, Hectares: 3500)
    {
        Measures = [("Fire break", "Stubble ploughed by farmers around the villages.", 5), ("Backfire", "The plume drew it in too early.", 2)],
        Lessons = ["When the plume collapsed, the fire ran on every side. Post a lookout for the plume alone.", "The night brought no damp and no pause. Have the relief ready by sunset.", "Farmers with tractors were quick, but had no radios. Give each group a liaison officer."],
    };

    private static readonly Pattern EastWind = new(Scenario.Flood, "flood", null, [1, 10, 11], Temperature: 14, Humidity: 92, Wind: 45, From: 90, Pace: 1.2, Hectares: 700)
    {
        Measures = [("Sand bag", "A wall around the substation.", 4), ("NoFloods water tube", "Laid along the low side of the high street.", 5)],
        Lessons = ["The river peaked nine hours after the rain stopped. Keep the fords closed until it has.", "Water came up through the drains behind the barrier. Plug them first.", "Move the nursing home by daylight, while its road is dry."],
    };

    private static readonly Pattern Cloudburst = EastWind with
    {
        HazardType = Scenario.FlashFlood,
        Noun = "flash flood",
        Months = [9, 10],
        Temperature = 21,
        Pace = 3.5,
        Hectares = 40,
        Lessons = ["Cars parked in the dry stream bed dammed the bridge. Clear it at the first warning.", "Slopes burnt that summer shed the rain at once. Lower the warning threshold after a fire."],
    };

    private static readonly Pattern[] Turns = [NorthWind, Slope, NorthWind, Plume, Slope, EastWind, NorthWind, Slope, Cloudburst];
    private static readonly string[] Levels = ["Strategic", "Tactical", "Operational"];

    public List<Dossier> All() => [.. Places.Select((place, i) => Incident(place, Turns[i % Turns.Length], 1990 + i, i + 1))];

    private double About(double typical, double share, int decimals = 0) => Math.Round(typical * (1 + (share * ((2 * random.NextDouble()) - 1))), decimals);

    private Dossier Incident(string place, Pattern pattern, int year, int number)
    {
        var time = new DateTime(year, pattern.Months[random.Next(pattern.Months.Length)], random.Next(1, 29), random.Next(9, 17), 5 * random.Next(12), 0, DateTimeKind.Utc);
        var (isFire, strength, turn) = (pattern.FireType is not null, About(1, 0.4, 2), random.Next(-4, 13));
        var (temperature, humidity, from) = (About(pattern.Temperature, 0.12), About(pattern.Humidity, isFire ? 0.25 : 0.04), pattern.From + random.Next(-20, 21));
        var hectares = About(pattern.Hectares * Math.Pow(strength, 3), 0.3);
        var scenario = new Scenario($"{place} {pattern.Noun}, {year} (fiction)", Scenario.Simulated, pattern.HazardType)
        {
            Id = 1,
            Uid = ExerciseScenario.UidOf(number),
            Description = "An invented incident, for trying scenario matching.",
            Status = "Exercise",
            Urgency = "Past",
            Ongoing = false,
            HazardTime = time,
            HazardLocation = Wkb.Factory.CreatePoint(new Coordinate(About(2.55, 0.16, 4), About(42.15, 0.006, 4))),
            HazardBehaviour = isFire
                ? new() { FireType = pattern.FireType, RateOfSpread = Math.Round(pattern.Pace * strength, 1), Intensity = 100 * About(65 * pattern.Pace * strength, 0.2), Spotting = pattern != Slope, SpottingDistance = pattern == Slope ? null : 50 * About(14 * strength, 0.3) }
                : new() { Depth = About(1.4 * strength, 0.2, 1), Velocity = Math.Round(pattern.Pace * strength, 1) },
            Conditions = [.. Enumerable.Range(0, 4).Select(step => new Conditions(3 * step)
            {
                Temperature = temperature - (step * step * (isFire ? 1 : 0.25)),
                Humidity = Math.Min(100, humidity + (step * (isFire ? 5 : 1))),
                WindSpeed = About(pattern.Wind * strength * (1 - (0.12 * step)), 0.1),
                WindDirection = (from + (step * turn) + 360) % 360,
                Precipitation = isFire ? 0 : About(14 * pattern.Pace * strength / (1 + step), 0.2),
            })],
            AffectedArea = hectares,
            Impact = Math.Clamp((int)Math.Round(Math.Log10(hectares) * 1.5) - 1, 1, 5),
            Casualties = hectares > 3000 ? random.Next(3) : 0,
            Injured = random.Next(2 + (int)(hectares / 250)),
        };
        var (measure, first) = (pattern.Measures[random.Next(pattern.Measures.Length)], random.Next(pattern.Lessons.Length));
        return new(scenario)
        {
            Measures = [new() { Id = 1, Type = measure.Type, Description = measure.Description, Usefulness = measure.Usefulness, Time = time.AddHours(3), Length = 50 * About(isFire ? 24 : 5, 0.5) }],
            LessonsLearnt = [.. Enumerable.Range(first, 2).Select(i => new Lesson { Id = i + 1, Level = Levels[i % Levels.Length], Time = time.AddDays(30), Description = pattern.Lessons[i % pattern.Lessons.Length] })],
        };
    }

    /// <summary>Typical values. <paramref name="Pace"/> is a fire's in km/h, or water's in m/s.</summary>
    private sealed record Pattern(string HazardType, string Noun, string? FireType, int[] Months, double Temperature, double Humidity, double Wind, int From, double Pace, double Hectares)
    {
        public (string Type, string Description, int Usefulness)[] Measures { get; init; } = [];

        public string[] Lessons { get; init; } = [];
    }
}
