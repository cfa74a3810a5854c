using System.Globalization;
using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Harmonisation;
using Heimdall.Ogc.Swe.Reading;

namespace Heimdall.UnitTests.Sensors;

internal sealed class HarmonisingTests
{
    private static readonly DateTime Noon = new(2024, 7, 1, 12, 0, 0, DateTimeKind.Utc);

    [Test]
    public void A_conversion_is_undone_and_keeps_the_order_of_values()
    {
        var random = new Random(1);
        Conversion[] conversions = [new("Cel", 5 / 9.0, -160 / 9.0), new("m", 0.3048, 0), new("Cel", 1, -273.15), new("m3/s", 0.028316846592, 0)];
        for (var i = 0; i < 5000; i++)
        {
            var (conversion, value) = (conversions[i % conversions.Length], Math.Round((random.NextDouble() - 0.3) * Math.Pow(10, random.Next(6)), 2));
            Assert.That(conversion.Undo(conversion.Apply(value)), Is.EqualTo(value).Within(1e-9 * Math.Max(1, Math.Abs(value))));
            Assert.That(conversion.Apply(value + 0.01), Is.GreaterThan(conversion.Apply(value)));
        }
    }

    [Test]
    public void In_any_order_and_however_often_they_come_the_latest_revision_stands_and_every_result_is_kept_once()
    {
        var random = new Random(2);
        for (var i = 0; i < 500; i++)
        {
            var revisions = Enumerable.Range(1, random.Next(1, 5)).Select(n => new Observation(Noon) { Value = n, ResultTime = Noon.AddMinutes(n) }).ToArray();
            var present = new List<Observation>();
            foreach (var observation in revisions.Concat(random.GetItems(revisions, 4)).OrderBy(_ => random.Next()))
            {
                ObservationChecks.Merge(present, observation);
            }

            Assert.That((present[0].Value, present[0].Flags), Is.EqualTo((revisions[^1].Value, Quality.Good)));
            Assert.That(present.Select(each => each.Value), Is.EquivalentTo(revisions.Select(each => each.Value)));
            Assert.That(present.Skip(1).Select((each, n) => each.Copy == n + 1 && each.Flags == Quality.Duplicate), Is.All.True);
        }
    }

    [TestCase("10 min", 600)]
    [TestCase("PT1H30M", 5400)]
    [TestCase("0.1 Hz", 10)]
    [TestCase("1d", 86_400)]
    [TestCase("10", null)]
    [TestCase("10 m", null)]
    [TestCase("0 Hz", null)]
    [TestCase("P", null)]
    public void A_frequency_is_read_only_with_a_unit_that_leaves_no_doubt(string text, double? seconds) => Assert.That(Answers.Seconds(text), Is.EqualTo(seconds));

    [Test]
    public async Task Blocks_are_read_whatever_the_separators_and_damaged_ones_are_refused_with_a_message()
    {
        var random = new Random(3);
        (string Token, string Block, string Decimal)[] encodings = [("#", "@", "."), (",", "@@", "."), (";", "\n", ","), (" ", "|", "."), (",", " ", ".")];
        for (var i = 0; i < 500; i++)
        {
            var (token, block, mark) = encodings[i % encodings.Length];
            var structure = new ResultStructure(
                XElement.Parse("<DataRecord><field name='t'><TimeRange/></field><field name='a'><Quantity/></field><field name='b'><Boolean/></field></DataRecord>"),
                new XElement("TextEncoding", new XAttribute("tokenSeparator", token), new XAttribute("blockSeparator", block), new XAttribute("decimalSeparator", mark)));
            var rows = Enumerable.Range(0, random.Next(1, 6)).Select(n => (Time: Noon.AddMinutes(n), Value: Math.Round(random.NextDouble() * 200, 3) - 100, Truth: random.Next(2))).ToList();
            var text = (i % 2 == 0 ? $"{rows.Count}{block}" : "") + string.Join(block, rows.Select(row =>
                $"{Noon:s}Z{(i % 3 == 0 ? token : "/")}{row.Time:s}Z{token}{row.Value.ToString(CultureInfo.InvariantCulture).Replace(".", mark, StringComparison.Ordinal)}{token}{row.Truth == 1}"));
            var read = await structure.ReadAsync(text, null, null!, default);
            Assert.That(read[0].Zip(read[1], (first, second) => (first.Time, first.Value!.Value, (int)second.Value!)), Is.EqualTo(rows));
            try
            {
                var cut = random.Next(text.Length);
                Assert.That((await structure.ReadAsync(text.Remove(cut, random.Next(1, Math.Min(30, text.Length - cut) + 1)), null, null!, default))[0], Has.Count.AtMost(rows.Count));
            }
            catch (InputException mistake)
            {
                Assert.That(mistake.Locator, Is.Not.Null);
            }
        }
    }
}
