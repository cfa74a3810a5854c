using Heimdall.Domain.Faults;
using static Heimdall.Domain.Filters.ValueKind;

namespace Heimdall.Domain.Filters;

/// <summary>A function that filters and styles may call. The names are GeoServer's, which users' styles already hold.</summary>
internal sealed record FilterFunction(string Name, ValueKind Result, params ValueKind[] Parameters)
{
    public static IReadOnlyList<FilterFunction> All { get; } =
    [
        new("abs", Number, Number),
        new("ceil", Number, Number),
        new("floor", Number, Number),
        new("round", Number, Number),
        new("sqrt", Number, Number),
        new("min", Number, Number, Number),
        new("max", Number, Number, Number),
        new("strToLowerCase", Text, Text),
        new("strToUpperCase", Text, Text),
        new("strTrim", Text, Text),
        new("strLength", Number, Text),
        new("strConcat", Text, Text, Text),
        new("strReplace", Text, Text, Text, Text),
        new("strSubstring", Text, Text, Number, Number),
        new("strStartsWith", ValueKind.Boolean, Text, Text),
        new("strEndsWith", ValueKind.Boolean, Text, Text),
        new("dimension", Number, Geometry),
    ];

    private static readonly Dictionary<string, string> Aliases = new(StringComparer.OrdinalIgnoreCase)
    {
        ["lower"] = "strToLowerCase",
        ["casei"] = "strToLowerCase",
        ["upper"] = "strToUpperCase",
        ["trim"] = "strTrim",
        ["concat"] = "strConcat",
    };

    public static FilterFunction Named(string name) =>
        All.FirstOrDefault(function => function.Name.Equals(Aliases.GetValueOrDefault(name, name), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"There is no function {Excerpt.Of(name)}. The functions are: {string.Join(", ", All.Select(function => function.Name))}.");
}
