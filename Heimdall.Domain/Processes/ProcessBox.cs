using System.Globalization;
using System.Text.Json;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Processes;

/// <summary>A bounding box as it was given: the lower corner and then the upper, in its CRS's own axis order.</summary>
internal sealed record ProcessBox(double[] Bbox, string Crs = ProcessBox.Crs84)
{
    public const string Crs84 = "http://www.opengis.net/def/crs/OGC/1.3/CRS84";

    public static ProcessBox? Read(ProcessValue value)
    {
        try
        {
            return JsonSerializer.Deserialize<ProcessBox>(value.Content, JsonSerializerOptions.Web) is { Bbox.Length: 4, Crs: not null } box && box.Bbox.All(double.IsFinite) ? box : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public static ProcessValue ValueOf(string id, IEnumerable<string> numbers, string? crs)
    {
        var box = new ProcessBox([.. numbers.Select(text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw new InputException($"The box {Excerpt.Of(id)} has {Excerpt.Of(text)} in place of a number.") { Locator = id })], crs ?? Crs84);
        return new ProcessValue(id, JsonSerializer.SerializeToUtf8Bytes(box, JsonSerializerOptions.Web), ProcessValue.Json);
    }
}
