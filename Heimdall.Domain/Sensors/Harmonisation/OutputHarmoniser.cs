using System.Text.Json;

namespace Heimdall.Domain.Sensors.Harmonisation;

/// <summary>Matches one property of a sensor, in one type and unit, to the dictionary. What does not match has no harmonised value: nothing is guessed.</summary>
internal sealed class OutputHarmoniser
{
    private readonly SensorHarmoniser sensor;
    private readonly SensorDictionary dictionary;
    private readonly SensorOutput output;
    private readonly SensorOutput? described;
    private readonly Phenomenon? phenomenon;
    private readonly UnitEntry? common;
    private readonly UnitEntry? unit;

    /// <summary><paramref name="observed"/> is as observations have it, which may differ from the description.</summary>
    public OutputHarmoniser(SensorHarmoniser sensor, SensorDictionary dictionary, SensorOutput observed)
    {
        (this.sensor, this.dictionary) = (sensor, dictionary);
        described = sensor.Description.Outputs.FirstOrDefault(each => each.Property == observed.Property);
        output = observed with { Name = described?.Name, Unit = string.IsNullOrEmpty(observed.Unit) ? described?.Unit ?? "" : observed.Unit };
        phenomenon = PropertyAnswer is { } name ? dictionary.Named(name) : dictionary.Match(output.Property);
        common = dictionary.UnitNamed(phenomenon?.Unit);
        unit = UnitAnswer is { } answer ? dictionary.UnitNamed(answer) : UnitOf(output.Unit);
    }

    public SeriesMeaning Meaning
    {
        get
        {
            var (conversion, range) = (Conversion, Range);
            double? Own(double? bound) => bound is { } value ? conversion?.Undo(value) : null;
            return new()
            {
                Phenomenon = phenomenon?.Name,
                Conversion = conversion,
                Range = range,
                Lowest = new[] { range?.Min, Own(phenomenon?.Lowest) }.Max(),
                Highest = new[] { range?.Max, Own(phenomenon?.Highest) }.Min(),
                Codes = Codes,
            };
        }
    }

    private bool IsNumeric => output.Type is ResultType.Measurement or ResultType.Count;

    private string? PropertyAnswer => (string?)sensor.Answered(Answers.Property, output.Property);

    /// <summary>A missing unit is answered for one property of one sensor.</summary>
    private string UnitTerm => output.Unit is "" ? output.Property : output.Unit!;

    private string? UnitAnswer => (string?)sensor.Answered(Answers.Unit, UnitTerm, ownOnly: output.Unit is "");

    private Conversion? Conversion => IsNumeric && unit is not null && unit.Quantity == common?.Quantity ? SensorDictionary.Between(unit, common) : null;

    private IReadOnlyList<string>? Codes => output.Type != ResultType.Category ? null
        : sensor.Answered(Answers.CodeList, output.Property)?.Deserialize<string[]>() ?? (described?.Codes is { Count: > 0 } codes ? codes : null);

    /// <summary>In the observations' unit; null if it was given in one that cannot be brought to that.</summary>
    private ValueRange? Range
    {
        get
        {
            var given = sensor.Answered(Answers.Range, output.Property)?.Deserialize<double[]>() is [var min, var max] ? new(min, max) : described?.Range;
            var givenUnit = given?.Unit ?? described?.Unit;
            return !IsNumeric || given is null || !(given.Min < given.Max) ? null
                : string.IsNullOrEmpty(givenUnit) || givenUnit == output.Unit || output.Unit is "" ? new(given.Min, given.Max)
                : UnitOf(givenUnit) is { } from && from.Quantity == unit?.Quantity && SensorDictionary.Between(from, unit) is var conversion ? new(conversion.Apply(given.Min), conversion.Apply(given.Max))
                : null;
        }
    }

    public IEnumerable<Finding> Findings()
    {
        var isSettled = phenomenon is not null || PropertyAnswer == Answers.None;
        yield return new(Answers.Property, !isSettled ? ElementFlag.Unmatched : PropertyAnswer is null ? ElementFlag.Valid : ElementFlag.Answered, output.Property, phenomenon?.Name)
        {
            Term = output.Property,
            Message = isSettled ? null : "The dictionary has no such phenomenon, so its values are in no query by phenomenon.",
            Suggestions = isSettled ? null : dictionary.Suggest(output),
        };
        if (IsNumeric)
        {
            yield return UnitFinding();
            yield return Limit(Answers.Range, described?.Range is { } given ? $"{given.Min} to {given.Max} {given.Unit ?? described.Unit}".Trim() : null, Range is { } range ? $"{range.Min} to {range.Max} {output.Unit}".Trim() : null,
                "Values are checked only against what the phenomenon can be at all, and have no share of a range.");
        }

        if (output.Type == ResultType.Category)
        {
            yield return Limit(Answers.CodeList, described?.Codes is { } listed ? string.Join(", ", listed) : null, Codes is { } codes ? string.Join(", ", codes) : null, "Any word is taken.");
        }
    }

    private UnitEntry? UnitOf(string? given) => string.IsNullOrEmpty(given)
        ? (output.Type == ResultType.Count ? dictionary.UnitNamed(SensorDictionary.Counted) : null)
        : dictionary.MatchUnit(given, common?.Quantity) ?? dictionary.MatchUnit(given);

    private Finding Limit(string element, string? original, string? harmonised, string meanwhile) => new(
        element,
        harmonised is null ? (original is null ? ElementFlag.Missing : original is "" ? ElementFlag.Empty : ElementFlag.Invalid) : sensor.Answered(element, output.Property) is null ? ElementFlag.Valid : ElementFlag.Answered,
        original,
        harmonised)
    {
        Term = output.Property,
        Message = harmonised is null ? meanwhile : null,
    };

    private Finding UnitFinding()
    {
        var (flag, message) = PropertyAnswer == Answers.None ? (ElementFlag.NotNeeded, null)
            : unit is null ? (output.Unit is "" ? ElementFlag.Missing : ElementFlag.Unmatched, $"The values of {output.Property} cannot be converted.")
            : phenomenon is not null && Conversion is null ? (ElementFlag.Invalid, $"{unit.Name} is a unit of {unit.Quantity}, and {phenomenon.Name} is {(common is null ? "not a number" : $"in {common.Name}")}.")
            : (UnitAnswer is not null ? ElementFlag.Answered : Conversion is { Factor: not 1 } or { Shift: not 0 } ? ElementFlag.Converted : ElementFlag.Valid, (string?)null);
        return new(Answers.Unit, flag, output.Unit, Conversion is { } conversion && conversion.Unit != unit!.Name ? $"{unit.Name} to {conversion.Unit}" : unit?.Name)
        {
            Term = UnitTerm,
            Message = message,
            Suggestions = message is null ? null : dictionary.SuggestUnits(output.Unit!, common?.Quantity),
        };
    }
}
