using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;

namespace Heimdall.UnitTests.Maps;

internal sealed class TimeTests
{
    [Test]
    public void Any_text_is_a_time_or_is_refused_cleanly()
    {
        string[] pieces = ["2024", "0001", "9999", "-12", "-31", "-02", "T", " ", "23", ":59", ":60", ".9999999999", "Z", "+14", "-14:00", "/", ",", "P1D", "now"];
        var (random, read) = (new Random(3), 0);
        foreach (var start in Enumerable.Range(0, 20_000).Select(i => new[] { "", "2024-02-29T23", "9999-12-31T23:59:59", "0001-01-01T00" }[i % 4]))
        {
            try
            {
                var text = start + string.Concat(random.GetItems(pieces, random.Next(4)));
                Assert.That(TimeChoice.Parse(text)?.Periods.All(period => period.First <= period.Last && period.Last.Kind == DateTimeKind.Utc), Is.Not.False, text);
                read++;
            }
            catch (OwsException refusal)
            {
                Assert.That(refusal.Code, Is.EqualTo("InvalidDimensionValue"));
            }
        }

        Assert.That(read, Is.InRange(2000, 15_000));
    }

    [Test]
    public void The_times_offered_are_few_and_span_the_layers()
    {
        var random = new Random(4);
        for (var n = 0; n < 200; n++)
        {
            var seconds = (long)Math.Pow(10, 2 + (random.NextDouble() * 8));
            List<DateTime> times = [.. Enumerable.Range(0, random.Next(1, 1500)).Select(_ => DateTime.UnixEpoch.AddSeconds(random.NextInt64(seconds)))];
            var offered = TimeDimension.Of(times)!;
            Assert.That(offered.Values.Count <= TimeDimension.MaxValues && offered.Values[0] <= times.Min() && offered.Default >= times.Max(), offered.Extent);
        }
    }
}
