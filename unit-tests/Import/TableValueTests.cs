using System.Globalization;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Tables;

namespace Heimdall.UnitTests.Import;

internal sealed class TableValueTests
{
    [TestCase("Integer", "1", "-20", "NA")]
    [TestCase("Long", "1", "3000000000")]
    [TestCase("Real", "1", "0.5", "1e-3")]
    [TestCase("Real", "2,266", "1,971.4")]
    [TestCase("Text", "2,266", "17")]
    [TestCase("Text", "1,5", "1.5")]
    [TestCase("Text", "17086", "08001")]
    [TestCase("Text", "+34972000000")]
    [TestCase("Text", "12E3")]
    [TestCase("Text", "12345678901234567890")]
    [TestCase("Text", "9007199254740993", "0.5")]
    [TestCase("Text", "1.2.3")]
    [TestCase("Text", "NA")]
    [TestCase("Boolean", "TRUE", "false")]
    [TestCase("Date", "2024-02-29")]
    [TestCase("DateTime", "2024-02-29T10:00:00+01:00")]
    [TestCase("Text", "2024-02-29T10:00:00")]
    public void A_column_gets_the_narrowest_type_that_loses_nothing(string type, params string[] values) =>
        Assert.That(Profile(values).Type, Is.EqualTo(Enum.Parse<FieldType>(type)));

    [TestCase(".", ",")]
    [TestCase(",", ".")]
    [TestCase(",", "\u202F")]
    [TestCase(".", "'")]
    public void Numbers_written_with_any_marks_read_back(string point, string thousands)
    {
        var (random, format) = (new Random(3), new NumberFormatInfo { NumberDecimalSeparator = point, NumberGroupSeparator = thousands });
        var numbers = Enumerable.Range(0, 1000).Select(_ => random.NextInt64(-1L << 40, 1L << 40) / (1L << random.Next(40)) / 100.0).ToList();
        var texts = numbers.Select(number => number.ToString("#,0.##", format)).ToArray();
        var column = Profile(texts);
        Assert.That(texts.Select(text => column.Convert(text, column.Type)), Is.EqualTo(numbers));
    }

    [TestCase("Latitud", "Latitude")]
    [TestCase("decimalLongitude", "Longitude")]
    [TestCase("Lat (WGS84)", "Latitude")]
    [TestCase("Geographische Länge", "Longitude")]
    [TestCase("Долгота", "Longitude")]
    [TestCase("COORDENADA_X_UTM", "Easting")]
    [TestCase("POINT_Y", "Northing")]
    [TestCase("population", null)]
    [TestCase("long_name", null)]
    public void Plain_coordinate_headings_are_known(string heading, string? axis) =>
        Assert.That(CoordinateHeadings.Read(heading) is { IsPlain: true } known ? $"{known.Axis}" : null, Is.EqualTo(axis));

    [TestCase("42°30'36\"N", 42.51)]
    [TestCase("S 6 13.5", -6.225)]
    [TestCase("-0°30'", -0.5)]
    [TestCase("42,5 E", null)]
    [TestCase("42°61'", null)]
    public void Latitudes_may_be_in_degrees_and_minutes(string text, double? expected) =>
        Assert.That(WrittenAngle.Read(text, isLatitude: true) is { } angle ? Math.Round(angle, 9) : (double?)null, Is.EqualTo(expected));

    private static ColumnProfile Profile(string[] values)
    {
        var column = new ColumnProfile("c", TextMayBe.Anything);
        Array.ForEach(values, column.See);
        return column;
    }
}
