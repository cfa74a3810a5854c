using System.CommandLine;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Times;
using Heimdall.Server.Commands;

namespace Heimdall.Server.Assessments;

/// <summary>The options of <c>assess</c> that are shorthand for a job document.</summary>
internal static class JobOptions
{
    private static readonly Option<string> Name = CommonOptions.Text("--name", "N", "The assessment's name, with which its layers' names start.");
    private static readonly Option<string> Title = CommonOptions.Text("--title", "TEXT", "What clients call it.");
    private static readonly Option<string[]> Hazard = new("--hazard") { Description = "Footprints and grids, one source or several. SRC@TIME gives one its time.", HelpName = "SRC", AllowMultipleArgumentsPerToken = true };
    private static readonly Option<string> HazardType = CommonOptions.Text("--hazard-type", "T", "forest-fire, flood, flash-flood, landslide or other.");
    private static readonly Option<string> HazardWhere = CommonOptions.Text("--hazard-where", "CQL", "Use only the footprints that pass this filter.");
    private static readonly Option<double?> HazardBuffer = CommonOptions.Number("--hazard-buffer", "METRES", "Grow each footprint by this distance.");
    private static readonly Option<string> TimeField = CommonOptions.Text("--time-field", "F", "The footprints' field that holds their time.");
    private static readonly Option<string> Time = CommonOptions.Text("--time", "T", "The time of the whole hazard, the start of an arrival-time grid, or 'none'.");
    private static readonly Option<string> TimeZone = CommonOptions.Text("--time-zone", "Z", "The zone of times that name none, and of the printed table.");
    private static readonly Option<DateOrder?> DateOrder = CommonOptions.Choice<DateOrder>("--date-order", "How to read dates such as 01/02/2024.");
    private static readonly Option<TimeUnit?> TimeUnit = CommonOptions.Choice<TimeUnit>("--time-unit", "The unit of an arrival-time grid; hours by default.");
    private static readonly Option<string> IntensityField = CommonOptions.Text("--intensity-field", "F", "The footprints' field that holds their intensity or hazard level.");
    private static readonly Option<string> Measure = CommonOptions.Text("--measure", "M", "What the intensities are: a measure of the configuration, such as depth, or arrival-time.");
    private static readonly Option<double?> IntensityScale = CommonOptions.Number("--intensity-scale", "X", "Multiply intensities by this, as 0.01 for depths in centimetres.");
    private static readonly Option<double?> MinIntensity = CommonOptions.Number("--min-intensity", "X", "Count only what reaches this intensity.");
    private static readonly Option<string[]> Assets = new("--assets") { Description = "Places that may be hit; may be repeated.", HelpName = "[LABEL=]SRC", AllowMultipleArgumentsPerToken = true };
    private static readonly Option<string> Gois = CommonOptions.Text("--gois", "SRC", "Points, lines or areas, each of which gets its own totals.");
    private static readonly Option<string> GoiNameField = CommonOptions.Text("--goi-name-field", "F", "The field by which the summary calls a GOI.");
    private static readonly Option<double?> GoiBuffer = CommonOptions.Number("--goi-buffer", "METRES", "Grow each GOI by this distance.");
    private static readonly Option<string> Population = CommonOptions.Text("--population", "SRC", "Areas, points or a grid with numbers of people.");
    private static readonly Option<string> PopulationField = CommonOptions.Text("--population-field", "F", "The field of the population source, or else of the assets, that holds people.");
    private static readonly Option<double?> PopulationScale = CommonOptions.Number("--population-scale", "X", "Multiply the population source's values by this.");
    private static readonly Option<double?> MaxEta = CommonOptions.Number("--max-eta", "HOURS", "Leave out what comes later than this after the reference time.");
    private static readonly Option<string> ReferenceTime = CommonOptions.Text("--reference-time", "T|now", "From when hours count; by default the first footprint.");
    private static readonly Option<string> AssetsWhere = CommonOptions.Text("--assets-where", "CQL", "Use only the assets that pass this filter, in every asset source.");
    private static readonly Option<string> GoiWhere = CommonOptions.Text("--goi-where", "CQL", "The same for the GOIs.");
    private static readonly Option<string> PopulationWhere = CommonOptions.Text("--population-where", "CQL", "The same for the population.");
    private static readonly Option<string> PopulationTable = CommonOptions.Text("--population-table", "SRC", "A table that holds the people of the population's areas.");
    private static readonly Option<string> PopulationKey = CommonOptions.Text("--population-key", "F[=F]", "The code by which the areas and that table are joined.");
    private static readonly Option<Period?> Period = CommonOptions.Choice<Period>("--period", "Take the population field that is named for the day or the night.");
    private static readonly Option<string> Curve = CommonOptions.Text("--damage-curve", "NAME", "The depth-damage curve of all assets, such as residential.");
    private static readonly Option<string> Curves = CommonOptions.Text("--damage-curves", "SRC", "A table of curves to use in place of the configured ones.");
    private static readonly Option<string> ValueField = CommonOptions.Text("--value-field", "F", "The assets' field that holds what each is worth.");
    private static readonly Option<double?> UnitValue = CommonOptions.Number("--unit-value", "X", "Or else the worth of a square metre, a metre or a point of them.");
    private static readonly Option<string[]> Earlier = new("--earlier") { Description = "Ground that an earlier hazard struck, as fire=scars.zip; may be repeated.", HelpName = "TYPE=SRC" };
    private static readonly Option<string> HazardCrs = CommonOptions.Text("--hazard-crs", "C", "The CRS of hazard files that name none, or a wrong one.");
    private static readonly Option<string> AssetsCrs = CommonOptions.Text("--assets-crs", "C", "The same for all asset files.");
    private static readonly Option<string> GoiCrs = CommonOptions.Text("--goi-crs", "C", "The same for the GOI file.");
    private static readonly Option<string> PopulationCrs = CommonOptions.Text("--population-crs", "C", "The same for the population file.");

    public static IReadOnlyList<Option> All { get; } =
    [
        Name, Title, Hazard, HazardType, HazardWhere, HazardBuffer, TimeField, Time, TimeZone, DateOrder, TimeUnit, IntensityField, Measure, IntensityScale, MinIntensity,
        Assets, Gois, GoiNameField, GoiBuffer, Population, PopulationField, PopulationScale, MaxEta, ReferenceTime,
        AssetsWhere, GoiWhere, PopulationWhere, PopulationTable, PopulationKey, Period, Curve, Curves, ValueField, UnitValue, Earlier, HazardCrs, AssetsCrs, GoiCrs, PopulationCrs,
    ];

    public static ImpactJob Read(ParseResult parsed)
    {
        (Option Needed, Option[] By)[] dependencies =
        [
            (Gois, [GoiNameField, GoiBuffer, GoiCrs, GoiWhere]),
            (Population, [PopulationScale, PopulationCrs, PopulationWhere, PopulationTable, PopulationKey]),
            (Assets, [AssetsCrs, AssetsWhere, Curve, Curves, ValueField, UnitValue]),
        ];
        foreach (var (option, needs) in dependencies.SelectMany(each => each.By.Select(option => (option, each.Needed))))
        {
            if (IsGiven(parsed, option) && !IsGiven(parsed, needs))
            {
                throw new InputException($"{option.Name} needs {needs.Name}.");
            }
        }

        // These two take any number of sources, and so would take a misspelt option for one.
        if ((parsed.GetValue(Hazard) ?? []).Concat(parsed.GetValue(Assets) ?? []).FirstOrDefault(source => source.StartsWith("--", StringComparison.Ordinal)) is { } unknown)
        {
            throw new InputException($"There is no option {Excerpt.Of(unknown)}. See 'heimdall assess --help'.");
        }

        return new ImpactJob
        {
            Name = parsed.GetValue(Name) ?? throw new InputException("An assessment needs a name: give --name, or a whole job with --job."),
            Title = parsed.GetValue(Title),
            HazardType = parsed.GetValue(HazardType),
            Hazard = [.. (parsed.GetValue(Hazard) ?? []).Select(Timed).Select(given => WithLayer(new HazardSource
            {
                Source = given.Source,
                Crs = parsed.GetValue(HazardCrs),
                Where = parsed.GetValue(HazardWhere),
                Buffer = parsed.GetValue(HazardBuffer),
                TimeField = parsed.GetValue(TimeField),
                Time = given.Time ?? parsed.GetValue(Time),
                TimeUnit = parsed.GetValue(TimeUnit),
                IntensityField = parsed.GetValue(IntensityField),
                Measure = parsed.GetValue(Measure),
                IntensityScale = parsed.GetValue(IntensityScale),
                MinIntensity = parsed.GetValue(MinIntensity),
            }))],
            Assets = [.. (parsed.GetValue(Assets) ?? []).Select(text => WithLayer(Labelled(text) with
            {
                Crs = parsed.GetValue(AssetsCrs),
                Where = parsed.GetValue(AssetsWhere),
                Curve = parsed.GetValue(Curve),
                ValueField = parsed.GetValue(ValueField),
                UnitValue = parsed.GetValue(UnitValue),
            }))],
            Gois = parsed.GetValue(Gois) is not { } gois ? null : WithLayer(new GoiSource
            {
                Source = gois,
                Crs = parsed.GetValue(GoiCrs),
                Where = parsed.GetValue(GoiWhere),
                Buffer = parsed.GetValue(GoiBuffer),
                NameField = parsed.GetValue(GoiNameField),
            }),
            Population = parsed.GetValue(Population) is not { } population ? null : WithLayer(new PopulationSource
            {
                Source = population,
                Crs = parsed.GetValue(PopulationCrs),
                Where = parsed.GetValue(PopulationWhere),
                Field = parsed.GetValue(PopulationField),
                Scale = parsed.GetValue(PopulationScale),
                Table = Table(parsed.GetValue(PopulationTable)),
                Key = parsed.GetValue(PopulationKey),
            }),
            Period = parsed.GetValue(Period),
            DamageCurves = Table(parsed.GetValue(Curves)),
            Earlier = parsed.GetValue(Earlier) is not [_, ..] earlier ? null : [.. earlier.Select(Labelled).Select(given => WithLayer(new EarlierSource
            {
                Source = given.Source,
                HazardType = given.Label ?? throw new InputException("--earlier needs the hazard's type, as in --earlier fire=scars.zip."),
            }))],
            PopulationField = IsGiven(parsed, Population) ? null : parsed.GetValue(PopulationField),
            MaxEta = parsed.GetValue(MaxEta),
            ReferenceTime = parsed.GetValue(ReferenceTime),
            TimeZone = parsed.GetValue(TimeZone),
            DateOrder = parsed.GetValue(DateOrder),
        };
    }

    public static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    // A file's own name may hold =, # or @, so what exists as it is written is taken as it is written.
    private static AssetSource Labelled(string text) => !Path.Exists(text) && text.Split('=', 2) is [var label, var source] && !label.Contains('/', StringComparison.Ordinal)
        ? new AssetSource { Source = source, Label = label }
        : new AssetSource { Source = text };

    private static (string Source, string? Time) Timed(string text) =>
        !Path.Exists(text) && text.LastIndexOf('@') is > 0 and var mark ? (text[..mark], text[(mark + 1)..]) : (text, null);

    private static TableSource? Table(string? source) => source is null ? null : WithLayer(new TableSource { Source = source });

    private static T WithLayer<T>(T source)
        where T : JobSource =>
        !Path.Exists(source.Source) && source.Source.LastIndexOf('#') is > 0 and var mark ? source with { Source = source.Source[..mark], Layer = source.Source[(mark + 1)..] } : source;
}
