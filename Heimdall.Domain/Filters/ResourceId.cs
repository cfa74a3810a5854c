using System.Globalization;

namespace Heimdall.Domain.Filters;

/// <summary>A feature's id as protocols give it: <c>roads.17</c>, or the number alone where the layer is known.</summary>
internal readonly record struct ResourceId(string? LayerName, long? Number)
{
    /// <summary>Text of any other form is the id of no feature, and has no number.</summary>
    public static ResourceId Parse(string text)
    {
        text = text.Trim();
        var dot = text.LastIndexOf('.');
        return new(
            dot < 0 ? null : text[..dot],
            long.TryParse(text.AsSpan(dot + 1), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) ? number : null);
    }

    public bool CanBeIn(string layerName) => Number is not null && (LayerName ?? layerName) == layerName;
}
