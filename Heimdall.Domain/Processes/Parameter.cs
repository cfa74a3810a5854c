using System.Globalization;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Processes;

internal enum ParameterKind
{
    Text,
    Number,
    Boolean,

    /// <summary>A document or a file, inline or by reference.</summary>
    Data,
    Box,
}

/// <summary>An input or an output of a process. Every input is optional here; a process says itself which it needs together.</summary>
internal sealed record Parameter(string Id, string Title, ParameterKind Kind = ParameterKind.Text, int MaxOccurs = 1)
{
    private const int MaxLiteralBytes = 1 << 20;

    /// <summary>Of data. The first is the default.</summary>
    public IReadOnlyList<string> MediaTypes { get; init; } = [];

    /// <summary>Of an output that comes in several media types: the input that says which.</summary>
    public string? ChosenBy { get; init; }

    public InputException Mistake(string fault) => new($"The input {Id} {fault}.") { Locator = Id };

    public void Check(ProcessValue value)
    {
        var fault = Kind switch
        {
            _ when $"{value.MediaType}{value.Href}".Any(char.IsControl) => "has a control character in its media type or address",
            ParameterKind.Data => null,
            _ when value.Href is not null => null,
            _ when value.Content.Length > MaxLiteralBytes => "is over 1 MB",
            _ when value.Content.Contains((byte)0) => "holds a null character",
            ParameterKind.Number when !(double.TryParse(value.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)) =>
                $"must be a number, and is {Excerpt.Of(value.Text)}",
            ParameterKind.Boolean when value.Text.Trim().ToLowerInvariant() is not ("true" or "false" or "1" or "0") => $"must be true or false, and is {Excerpt.Of(value.Text)}",
            ParameterKind.Box when ProcessBox.Read(value) is null => "must be a bounding box of four numbers",
            _ => null,
        };
        if (fault is not null)
        {
            throw Mistake(fault);
        }
    }
}
