using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Harmonisation;

namespace Heimdall.Data.Sensors.Harmonisation;

/// <summary>Changes the dictionary and people's answers, and in the same transaction all that is stored and depends on them.</summary>
internal sealed class DictionaryEditor(SensorStore store)
{
    private static readonly NumberShape Any = new(-1e15, 1e15);
    private static readonly Member Aliases = new("aliases", new ListShape(TextShape.Line));

    public static ObjectShape AnswerShape { get; } = new(
        new("sensor", TextShape.Line, "procedure"), new("element", Answers.Elements) { IsRequired = true }, new("term", TextShape.Line), new("only_this_sensor", new TruthShape()));

    public static ObjectShape PhenomenonShape { get; } = new(new("unit", TextShape.Line), new("lowest", Any), new("highest", Any), Aliases);

    public static ObjectShape UnitShape { get; } = new(new("quantity", TextShape.Line) { IsRequired = true }, new("factor", Any) { IsRequired = true }, new("shift", Any), Aliases);

    /// <summary>Each has the members of <see cref="AnswerShape"/> and a value, which withdraws the answer if it is null.</summary>
    /// <returns>The sensors that the caller sees and that they concern.</returns>
    public Task<List<Sensor>> AnswerAsync(IReadOnlyList<JsonObject> given, Caller caller, CancellationToken cancellation) => ChangeAsync(caller, async transaction =>
    {
        var (dictionary, concerned) = (await DictionaryRows.ReadAsync(transaction.Connection, cancellation), new HashSet<long>());
        foreach (var members in given)
        {
            var (sensor, element, term) = await AboutAsync(transaction.Reader, members);
            var value = members["value"] is { } said ? Answers.Read(element, said, dictionary) : null;
            if (element == Answers.Feature && (string?)value is { } reference and not Answers.None
                && await new FeatureBinder(transaction.Connection, await LayerCatalogue.ReadAsync(transaction.Connection, caller, cancellation), cancellation).FindAsync(reference) is null)
            {
                throw new InputException($"There is no feature {Excerpt.Of(reference)}. Name one as LAYER.ID, by its id field if the layer has one, or answer none.") { Locator = "value" };
            }

            await transaction.Connection.ExecuteAsync(new Sql("DELETE FROM heimdall_sensors.answers WHERE coalesce(sensor, 0) = $1 AND element = $2 AND term = $3", sensor ?? 0, element, term), cancellation);
            await (value is null ? Task.CompletedTask : transaction.Connection.ExecuteAsync(
                new Sql("INSERT INTO heimdall_sensors.answers (sensor, element, term, value, author) VALUES ($1, $2, $3, $4::json, $5)", sensor, element, term, value.ToJsonString(), caller.Name), cancellation));
            concerned.UnionWith(sensor is { } id ? [id] : await UsersAsync(transaction, term));
        }

        await ApplyAsync(transaction, "id = ANY($2)", binds: true, concerned.ToArray());
        return await transaction.Reader.SensorsAsync("id = ANY($2)", concerned.ToArray());
    }, cancellation);

    /// <summary>Adds an entry, or changes the members that are given. With no changes it removes the entry.</summary>
    public Task<SensorDictionary> SetAsync(bool isUnit, string name, JsonObject? changes, Caller caller, CancellationToken cancellation) => ChangeAsync(caller, async transaction =>
    {
        var dictionary = await DictionaryRows.ReadAsync(transaction.Connection, cancellation);
        var (shape, table, present) = isUnit ? (UnitShape, "units", SensorJson.Node(dictionary.UnitNamed(name))) : (PhenomenonShape, "phenomena", SensorJson.Node(dictionary.Named(name)));
        var entry = changes is null ? null : shape.Changed(present?.AsObject(), shape.ReadChanges(changes, "", Reading.InUtc()));
        var fault = entry is null ? (present is null ? throw new NotFoundException($"The dictionary has no {Excerpt.Of(name)}.") : null) : Fault(isUnit, ObservationChecks.CheckedName(name, "entry"), entry, dictionary);
        if ((fault ?? (entry is null && isUnit ? dictionary.Phenomena.Where(each => each.Unit == name).Select(each => $"{each.Name} is in that unit").FirstOrDefault() : null)) is { } cause)
        {
            throw new InputException($"{Excerpt.Of(name)} cannot be {(entry is null ? "removed" : "saved")}: {cause}.");
        }

        var columns = string.Join(", ", shape.Members.Select(member => member.Name));
        if (entry is not null)
        {
            (entry["name"], entry["shift"], entry["aliases"]) = (name, entry["shift"]?.DeepClone() ?? 0, entry["aliases"]?.DeepClone() ?? new JsonArray());
        }

        await transaction.Connection.ExecuteAsync(
            entry is null ? new Sql($"DELETE FROM heimdall_sensors.{table} WHERE name = $1", name) : new Sql(
                $"""
                INSERT INTO heimdall_sensors.{table} SELECT * FROM json_populate_record(NULL::heimdall_sensors.{table}, $1::json)
                ON CONFLICT (name) DO UPDATE SET ({columns}) = ({string.Join(", ", shape.Members.Select(member => "excluded." + member.Name))})
                """,
                entry.ToJsonString()),
            cancellation);
        await ApplyAsync(transaction, "TRUE", binds: false);
        return (await transaction.HarmonisingAsync()).Dictionary;
    }, cancellation);

    private static string? Fault(bool isUnit, string name, JsonObject entry, SensorDictionary dictionary)
    {
        var names = (entry["aliases"]?.Deserialize<string[]>() ?? []).Append(name);
        return isUnit
            ? entry["factor"]!.Deserialize<double>() <= 0 ? "its factor must be above 0"
                : names.Select(each => dictionary.MatchUnit(each, (string?)entry["quantity"]) is { } other && other.Name != name && other.Aliases.Append(other.Name).Contains(each) ? $"{each} is a name of {other.Name}" : null).FirstOrDefault(fault => fault is not null)
            : name == Answers.None ? "that word is an answer"
                : (string?)entry["unit"] is { } unit && dictionary.UnitNamed(unit) is null ? $"there is no unit {Excerpt.Of(unit)}"
                : entry["lowest"]?.Deserialize<double>() > entry["highest"]?.Deserialize<double>() ? "lowest is above highest"
                : names.SelectMany(each => dictionary.Phenomena.Where(other => other.Name != name && other.Aliases.Append(other.Name).Select(Likeness.Letters).Contains(Likeness.Letters(each))).Select(other => $"{each} is a name of {other.Name}")).FirstOrDefault();
    }

    /// <summary>The sensor is null for an answer about all. A term that the sensor does not use would be remembered and do nothing, so it is refused.</summary>
    private static async Task<(long? Sensor, string Element, string Term)> AboutAsync(SensorReader reader, JsonObject members)
    {
        var about = AnswerShape.Read(new JsonObject(members.Where(member => member.Key != "value").Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone()))), "answer", Reading.InUtc())!;
        var (element, term) = ((string)about["element"]!, (string?)about["term"]);
        var sensor = (string?)about["sensor"] is { } name ? await reader.GetAsync(name) : null;
        if (!members.ContainsKey("value") || (sensor is null && !(Answers.IsAboutTerm(element) && term is not null)))
        {
            throw new InputException($"An answer about {element} needs a value, and {(Answers.IsAboutTerm(element) ? "a term or " : "")}a sensor.");
        }

        if (sensor is null)
        {
            return (null, element, ObservationChecks.CheckedName(term, "term"));
        }

        var findings = (await HarmonisationReport.OfAsync(reader, [sensor]))[0].Elements.Where(finding => finding.Element == element).ToList();
        var terms = findings.Select(finding => finding.Term ?? "").Distinct().ToList();
        term = term is null && terms is [var only] ? only : terms.Contains(term ?? "") ? term ?? "" : throw new InputException(
            $"Say which {element} of {Excerpt.Of(sensor.Identifier)} is meant, as the term. It has: {string.Join(", ", terms.Take(20).Select(Excerpt.Of).DefaultIfEmpty("none"))}.");
        var isOwn = (bool?)about["only_this_sensor"] == true || !Answers.IsAboutTerm(element) || findings.Exists(finding => finding.Term == term && finding.Original is "");
        return (isOwn ? sensor.Id : null, element, term);
    }

    private static Task<List<long>> UsersAsync(SensorTransaction transaction, string term) => transaction.Connection.ListAsync(
        new Sql(
            """
            SELECT sensor FROM heimdall_sensors.series WHERE property = $1 OR unit = $1 UNION SELECT sensor FROM heimdall_sensors.features WHERE identifier = $1
            UNION SELECT id FROM heimdall_sensors.sensors, json_array_elements(description -> 'outputs') AS output WHERE $1 IN (output ->> 'property', output ->> 'unit')
            """,
            term),
        row => row.GetInt64(0),
        transaction.Cancellation);

    private static async Task ApplyAsync(SensorTransaction transaction, string condition, bool binds, params object?[] values)
    {
        var harmonising = await transaction.HarmonisingAsync();
        foreach (var sensor in await harmonising.All.LockAsync(condition, values))
        {
            await harmonising.ApplyAsync(sensor, binds);
        }
    }

    private Task<T> ChangeAsync<T>(Caller caller, Func<SensorTransaction, Task<T>> change, CancellationToken cancellation)
    {
        caller.Demand(Permission.EditLayers);
        return store.ChangeAsync(caller, async transaction =>
        {
            await transaction.Connection.HoldAsync(LockSpace.SensorDictionary, "", cancellation);
            return await change(transaction);
        }, cancellation);
    }
}
