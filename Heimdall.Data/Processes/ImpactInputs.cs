using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Processes;
using static Heimdall.Domain.Processes.ParameterKind;

namespace Heimdall.Data.Processes;

/// <summary>The inputs of <c>impact-summary</c>. Like the command line's options, whose names they bear, they are shorthand for a job document.</summary>
internal static class ImpactInputs
{
    private const string Hazard = "hazard";
    private const string Assets = "assets";
    private const string Gois = "gois";
    private const string Population = "population";
    private const string Table = "population-table";
    private const string Curves = "damage-curves";
    private const string DataSuffix = "-data";
    private const int MaxJobBytes = 1 << 20;

    private static readonly Parameter AssetsLabel = new("assets-label", "The label of each assets-data, in the same order", Text, JobRules.MaxSources);
    private static readonly Parameter Earlier = new("earlier", "Ground that an earlier hazard struck: TYPE=NAME of a layer", Text, JobRules.MaxSources);
    private static readonly Parameter Group = new("group", "Let only these groups and administrators see the results", Text, JobRules.MaxSources);

    private static readonly string[] Formats =
    [
        "application/geo+json", ProcessValue.Json, "application/gml+xml", "text/xml", "application/vnd.google-earth.kml+xml", "text/csv",
        "application/zip", "application/geopackage+sqlite3", "image/tiff", "application/octet-stream",
    ];

    private static readonly (string Role, string Title, int Max)[] Sources =
    [
        (Hazard, "Footprints or a grid", JobRules.MaxSources),
        (Assets, "Places that may be hit", JobRules.MaxSources),
        (Gois, "Points, lines or areas that each get their own totals", 1),
        (Population, "Areas, points or a grid with numbers of people", 1),
        (Table, "A table that holds the people of the population's areas", 1),
        (Curves, "A table of depth-damage curves, in place of the configured ones", 1),
    ];

    /// <summary>Each sets one member: of the job, or of every source of a role.</summary>
    private static readonly (Parameter Input, string? Role, string Member)[] Settings =
    [
        (new("name", "The assessment's name, with which its layers' names start"), null, "name"),
        (new("title", "What clients call it"), null, "title"),
        (new("hazard-type", "forest-fire, flood, flash-flood, landslide or other"), null, "hazard_type"),
        (new("hazard-where", "A CQL filter on the footprints"), Hazard, "where"),
        (new("hazard-buffer", "Metres by which each footprint grows", Number), Hazard, "buffer"),
        (new("hazard-crs", "The CRS of hazard data that names none"), Hazard, "crs"),
        (new("hazard-layer", "Which layer of the hazard data"), Hazard, "layer"),
        (new("time-field", "The footprints' time field"), Hazard, "time_field"),
        (new("time", "The time of the whole hazard, the start of an arrival-time grid, or none"), Hazard, "time"),
        (new("time-unit", "seconds, minutes or hours, of an arrival-time grid"), Hazard, "time_unit"),
        (new("time-zone", "The zone of times that name none"), null, "time_zone"),
        (new("date-order", "day-first or month-first, for dates such as 01/02/2024"), null, "date_order"),
        (new("intensity-field", "The footprints' field of intensity or hazard level"), Hazard, "intensity_field"),
        (new("measure", "What the intensities are, such as depth or arrival-time"), Hazard, "measure"),
        (new("intensity-scale", "A factor for the intensities", Number), Hazard, "intensity_scale"),
        (new("min-intensity", "The least intensity that counts", Number), Hazard, "min_intensity"),
        (new("assets-where", "A CQL filter on every asset source"), Assets, "where"),
        (new("damage-curve", "The depth-damage curve of all assets"), Assets, "curve"),
        (new("value-field", "The assets' field that holds what each is worth"), Assets, "value_field"),
        (new("unit-value", "Or else the worth of a square metre, a metre or a point of them", Number), Assets, "unit_value"),
        (new("assets-crs", "The CRS of asset data that names none"), Assets, "crs"),
        (new("goi-where", "A CQL filter on the GOIs"), Gois, "where"),
        (new("goi-name-field", "The field by which the summary calls a GOI"), Gois, "name_field"),
        (new("goi-buffer", "Metres by which each GOI grows", Number), Gois, "buffer"),
        (new("goi-crs", "The CRS of GOI data that names none"), Gois, "crs"),
        (new("population-field", "The field of the population, or else of the assets, that holds people"), null, "population_field"),
        (new("population-where", "A CQL filter on the population"), Population, "where"),
        (new("population-key", "The code by which the areas and their table are joined: F, or F=F"), Population, "key"),
        (new("period", "day or night: which population field to take"), null, "period"),
        (new("population-scale", "A factor for the population's values", Number), Population, "scale"),
        (new("population-crs", "The CRS of population data that names none"), Population, "crs"),
        (new("max-eta", "Hours after the reference time beyond which nothing counts", Number), null, "max_eta"),
        (new("reference-time", "From when hours count: a time, or now"), null, "reference_time"),
        (new("follow", "Run it again whenever an input layer changes", ParameterKind.Boolean), null, "follow"),
        (new("scenario", "The id of the scenario that it belongs to"), null, "scenario"),
        (new("public", "Let anyone see the results", ParameterKind.Boolean), null, "public"),
        (new("signed-in", "Let everyone who is signed in see the results", ParameterKind.Boolean), null, "signed_in"),
    ];

    public static Parameter Job { get; } = new("job", "A whole job document, in place of all inputs but the data", ParameterKind.Data) { MediaTypes = [ProcessValue.Json] };

    public static IReadOnlyList<Parameter> All { get; } =
    [
        .. Sources.SelectMany(source => new Parameter[]
        {
            new(source.Role, $"{source.Title}: a layer's name{source.Role switch { Assets => ", or LABEL=NAME", Hazard => ", or NAME@TIME", _ => "" }}", Text, source.Max),
            new(source.Role + DataSuffix, $"{source.Title}: a file's content", ParameterKind.Data, source.Max) { MediaTypes = Formats },
        }),
        AssetsLabel, Earlier, .. Settings.Select(setting => setting.Input), Group, Job,
    ];

    /// <summary>The data, under the names by which a job's sources call it: hazard-data, hazard-data-2 and so on.</summary>
    public static IEnumerable<(string Name, ProcessValue Data)> Uploaded(IReadOnlyList<ProcessValue> inputs) => inputs
        .Where(IsUpload)
        .GroupBy(value => value.Id)
        .SelectMany(values => values.Select((value, index) => (index == 0 ? value.Id : $"{value.Id}-{index + 1}", value)));

    public static ImpactJob Read(IReadOnlyList<ProcessValue> inputs) =>
        inputs.FirstOrDefault(value => value.Id == Job.Id) is { } document ? Whole(document, inputs) : ImpactJson.ReadJob(Assemble(inputs).ToJsonString());

    private static bool IsUpload(ProcessValue value) => value.Id.EndsWith(DataSuffix, StringComparison.Ordinal);

    private static ImpactJob Whole(ProcessValue document, IReadOnlyList<ProcessValue> inputs)
    {
        if (inputs.FirstOrDefault(value => value.Id != Job.Id && !IsUpload(value)) is { } other)
        {
            throw Job.Mistake($"is the whole job, so {other.Id} belongs in there");
        }

        var job = document.Content.Length <= MaxJobBytes ? ImpactJson.ReadJob(document.Text) : throw Job.Mistake("is over 1 MB");
        var written = ImpactJson.Write(job);
        return Uploaded(inputs).Select(upload => upload.Name).FirstOrDefault(name => !written.Contains($"\"{name}\"", StringComparison.Ordinal)) is { } unused
            ? throw Job.Mistake($"does not use the data that came with it. Give a source the name \"{unused}\"")
            : job;
    }

    private static JsonObject Assemble(IReadOnlyList<ProcessValue> inputs)
    {
        var given = inputs.ToLookup(value => value.Id);
        var uploads = Uploaded(inputs).ToLookup(upload => upload.Data.Id, upload => new JsonObject { ["source"] = upload.Name });
        var sources = Sources.ToDictionary(source => source.Role, source => given[source.Role].Select(Named).Concat(uploads[source.Role + DataSuffix]).ToArray());
        Label([.. uploads[Assets + DataSuffix]], [.. given[AssetsLabel.Id]]);
        var job = new JsonObject
        {
            [Hazard] = sources[Hazard] is [] ? throw new InputException("An assessment needs a hazard: give hazard, hazard-data or job.") { Locator = Hazard } : new JsonArray(sources[Hazard]),
            [Assets] = new JsonArray(sources[Assets]),
            [Gois] = Only(Gois),
            [Population] = Only(Population),
            ["damage_curves"] = Only(Curves),
            [Earlier.Id] = given.Contains(Earlier.Id) ? new JsonArray([.. given[Earlier.Id].Select(Named)]) : null,
            ["groups"] = new JsonArray([.. given[Group.Id].Select(value => JsonValue.Create(value.Text))]),
        };
        if (Only(Table) is { } table)
        {
            (Only(Population) ?? throw new InputException($"{Table} needs {Population}.") { Locator = Table })["table"] = table;
        }

        foreach (var (input, role, member) in Settings.Where(setting => given.Contains(setting.Input.Id)))
        {
            var value = given[input.Id].Single();
            var (targets, name) = (role, member) switch
            {
                (null, "population_field") when sources[Population] is [_] => (sources[Population], "field"),
                (null, _) => ([job], member),
                (_, "crs" or "layer") => ([.. uploads[role + DataSuffix]], member),
                _ => (sources[role], member),
            };
            foreach (var target in targets is [] ? throw input.Mistake($"needs {role}{(member is "crs" or "layer" ? DataSuffix : "")}") : targets)
            {
                target.TryAdd(name, input.Kind switch { Number => value.Number, ParameterKind.Boolean => value.IsTrue, _ => (JsonNode)value.Text });
            }
        }

        return job.ContainsKey("name") ? job : throw new InputException("An assessment needs a name: give name, or a whole job.") { Locator = "name" };

        JsonObject? Only(string role) =>
            sources[role].Length < 2 ? sources[role].FirstOrDefault() : throw new InputException($"Give {role} or {role}{DataSuffix}, not both.") { Locator = role };
    }

    private static JsonObject Named(ProcessValue layer) => (layer.Id, layer.Text.Trim().Split(layer.Id == Hazard ? '@' : '=', 2)) switch
    {
        (Hazard, [var source, var time]) => new() { ["source"] = source, ["time"] = time },
        (Assets, [var label, var source]) => new() { ["source"] = source, ["label"] = label },
        ("earlier", [var type, var source]) => new() { ["source"] = source, ["hazard_type"] = type },
        ("earlier", _) => throw Earlier.Mistake("needs the hazard's type, as in fire=scars"),
        _ => new() { ["source"] = layer.Text.Trim() },
    };

    private static void Label(JsonObject[] data, ProcessValue[] labels)
    {
        if (labels.Length > 0 && labels.Length != data.Length)
        {
            throw AssetsLabel.Mistake("must be given once for each assets-data");
        }

        foreach (var (index, source) in data.Index())
        {
            source["label"] = labels.ElementAtOrDefault(index)?.Text ?? (index == 0 ? Assets : $"{Assets}_{index + 1}");
        }
    }
}
