using System.Globalization;
using System.Text.RegularExpressions;
using Heimdall.Domain.Tables;

namespace Heimdall.Domain.Matching.Incidents;

/// <summary>What a column holds: an attribute, for the weather at a horizon, and how its unit becomes the attribute's.</summary>
internal sealed record Meaning(string Attribute, int Horizon = 0)
{
    /// <summary>The unit that the heading names, if any.</summary>
    public WrittenUnit? Unit { get; init; }

    /// <summary>The lower, the surer it is that the heading means this.</summary>
    public int Rank { get; init; }

    public string Key => Horizon == 0 ? Attribute : $"{Attribute}+{Horizon}h";
}

internal sealed record WrittenUnit(string Name, double Factor = 1, double Offset = 0);

/// <summary>Knows the headings under which tables of past incidents hold each attribute, and the units that they name.</summary>
internal static partial class IncidentHeadings
{
    /// <summary>Columns that are no attribute by themselves.</summary>
    public const string Locality = "locality", Clock = "timeofday", Lessons = "lessons";

    private static readonly WrittenUnit[] Speeds = [new("km/h"), new("kph"), new("m/s", 3.6), new("mph", 1.609344), new("knots", 1.852), new("kt", 1.852), new("kn", 1.852), new("m/min", 0.06), new("m/h", 0.001)];
    private static readonly WrittenUnit[] Lengths = [new("m"), new("metres"), new("meters"), new("cm", 0.01), new("km", 1000), new("ft", 0.3048), new("feet", 0.3048)];

    private static readonly Dictionary<string, WrittenUnit[]> Units = new()
    {
        ["affectedarea"] = [new("ha"), new("hectares"), new("km²", 100), new("sq km", 100), new("m²", 1e-4), new("sq m", 1e-4), new("acres", 0.40468564224), new("ac", 0.40468564224)],
        ["windspeed"] = Speeds,
        ["rateofspread"] = Speeds,
        ["velocity"] = [new("m/s"), new("km/h", 1 / 3.6), new("ft/s", 0.3048)],
        ["depth"] = Lengths,
        ["spottingdistance"] = Lengths,
        ["temperature"] = [new("°C"), new("deg C"), new("Celsius"), new("°F", 5.0 / 9, -32), new("deg F", 5.0 / 9, -32), new("Fahrenheit", 5.0 / 9, -32), new("K", 1, -273.15)],
        ["humidity"] = [new("pct"), new("percent")],
        ["winddirection"] = [new("deg"), new("degrees")],
        ["precipitation"] = [new("mm/h"), new("mm/hr"), new("in/h", 25.4)],
        ["intensity"] = [new("kW/m"), new("MW/m", 1000)],
        ["volume"] = [new("m³")],
    };

    // In English, Spanish, Catalan, French, Italian, Portuguese and German, the surest first.
    private static readonly Dictionary<string, string[]> Spellings = new Dictionary<string, string>
    {
        ["name"] = "name incidentname firename eventname title nombre nom nome titulo titol titre titolo bezeichnung incident event fire",
        [Locality] = "locality municipality municipio municipi commune comune concelho gemeinde localidad localitat localita town place lugar lloc lieu ort",
        ["type"] = "scenariotype type",
        ["hazardtype"] = "hazardtype hazard incidenttype eventtype disastertype peril peligro perill alea pericolo perigo gefahr ereignisart",
        ["description"] = "description descripcion descripcio descrizione descricao beschreibung summary notes remarks comments observaciones observacions",
        ["hazardtime"] = "hazardtime datetime startdate starttime start started ignitiondate ignitiontime alarmdate firedate eventdate incidentdate date fechainicio fechaincendio fecha "
            + "datainici dataincendi dataincen datainizio datainicio data datedebut datum beginn timestamp time",
        [Clock] = "timeofday starttime time hora horainicio horainici heure ora uhrzeit zeit",
        ["firetype"] = "firetype tipoincendio tipofuego tipusincendi tipusfoc typefeu typeincendie brandtyp brandart",
        ["intensity"] = "intensity firelineintensity fireintensity intensidad intensitat intensite intensita intensidade",
        ["rateofspread"] = "rateofspread ros spreadrate velocidadpropagacion velocitatpropagacio vitessepropagation velocitapropagazione ausbreitungsgeschwindigkeit",
        ["spotting"] = "spotting spotfires focossecundarios focussecundaris sautesfeu flugfeuer",
        ["spottingdistance"] = "spottingdistance",
        ["depth"] = "depth waterdepth flooddepth maxdepth calado profundidad profunditat fondaria profondeur profondita profundidade wassertiefe tiefe",
        ["velocity"] = "velocity flowvelocity watervelocity fliesgeschwindigkeit fliessgeschwindigkeit",
        ["volume"] = "volume volumen volum",
        ["temperature"] = "temperature temp airtemperature temperatura temperatur",
        ["humidity"] = "humidity relativehumidity rh humedad humedadrelativa humitat humitatrelativa humidite humiditerelative umidita humidade luftfeuchtigkeit luftfeuchte",
        ["windspeed"] = "windspeed velocidadviento velocitatvent vitessevent velocitavento velocidadevento windgeschwindigkeit wind viento vent vento",
        ["winddirection"] = "winddirection winddir direccionviento direcciovent directionvent direzionevento direcaovento windrichtung",
        ["precipitation"] = "precipitation rainrate rainintensity precip precipitacion precipitacio precipitazione precipitacao niederschlag rain rainfall lluvia pluja pluie pioggia",
        ["impact"] = "impact impactscale impacto impacte impatto",
        ["risklevel"] = "risklevel nivelriesgo nivellrisc niveaurisque livellorischio risikostufe risk riesgo risc risque rischio risco risiko",
        ["casualties"] = "casualties fatalities deaths dead killed muertos fallecidos morts deces morti mortos tote todesopfer",
        ["injured"] = "injured injuries heridos ferits blesses feriti feridos verletzte",
        ["affectedarea"] = "affectedarea burntarea burnedarea areaburnt areaburned floodedarea superficiequemada superficiecremada surfacebrulee superficiebruciata areaardida brandflache "
            + "area superficie surface flache hectareas hectarees size gis",
        ["credibility"] = "credibility",
        [Lessons] = "lessons lessonslearnt lessonslearned lesson lessonlearnt lessonlearned leccionesaprendidas lecciones lliconsapreses llicons lecons enseignements retex lezioniapprese lezioni licoes lehren erkenntnisse",
    }.ToDictionary(entry => entry.Key, entry => entry.Value.Split(' '));

    public static IEnumerable<string> Attributes => Spellings.Keys;

    /// <summary>Lower-case letters and digits, without accents or the small words between nouns.</summary>
    public static string Fold(string text) => string.Concat(Words(text));

    public static IEnumerable<string> Words(string text) =>
        Word().Matches(Accents.Without(text.ToLowerInvariant())).Select(word => word.Value).Where(word => word is not ("de" or "del" or "du" or "di" or "do" or "d" or "la"));

    /// <summary>All that a heading could mean. One with a unit that is not known here means nothing.</summary>
    public static IEnumerable<Meaning> Read(string heading)
    {
        var ahead = Ahead().Match(heading);
        var (key, horizon) = ahead.Success ? (Fold(heading.Remove(ahead.Index, ahead.Length)), int.Parse(ahead.Groups[1].Value, CultureInfo.InvariantCulture)) : (Fold(heading), 0);

        // "rain_3h" is what fell in three hours, and no forecast.
        bool HasHorizon(string attribute) => Criterion.OfWeather.Any(criterion => criterion.Name == attribute) && (attribute != "precipitation" || ahead.Value[0] == '+');
        return from entry in Spellings
               where horizon == 0 || HasHorizon(entry.Key)
               from unit in Units.GetValueOrDefault(entry.Key, []).Prepend(null)
               let suffix = Fold(unit?.Name ?? "")
               where key.EndsWith(suffix, StringComparison.Ordinal)
               let rank = key == suffix && unit is not null && entry.Key == "affectedarea" && key is "ha" or "hectares" or "acres" ? entry.Value.Length : Array.IndexOf(entry.Value, key[..^suffix.Length])
               where rank >= 0
               select new Meaning(entry.Key, horizon) { Unit = unit, Rank = rank };
    }

    /// <summary>The unit that ends any heading, as in "Mean gust (m/s)".</summary>
    public static WrittenUnit? UnitIn(string heading, string attribute)
    {
        var words = Words(heading).ToList();
        return Enumerable.Range(0, words.Count).SelectMany(skip => Units.GetValueOrDefault(attribute, []).Where(unit => Fold(unit.Name) == string.Concat(words.Skip(skip)))).FirstOrDefault();
    }

    public static string? OwnUnit(string attribute) => Criterion.All.FirstOrDefault(criterion => criterion.Name == attribute && criterion.Metric != Metric.TimeOfDay)?.Unit;

    [GeneratedRegex(@"[\p{L}0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"[+_ ]\s*([0-9]{1,2})\s*h\b", RegexOptions.IgnoreCase)]
    private static partial Regex Ahead();
}
