using Heimdall.Domain.Faults;
using Heimdall.Domain.Times;
using Heimdall.Ogc.OgcApi;

namespace Heimdall.UnitTests.OgcApi;

internal sealed class ApiPeriodTests
{
    [TestCase("2024-01-31/P0Y1M0D", "2024-01-31T00:00:00Z", "2024-02-29T00:00:00Z")]
    [TestCase("PT90M/2024-07-01T12:00:00 02:00", "2024-07-01T08:30:00Z", "2024-07-01T10:00:00Z")]
    [TestCase("2024-07-01t12:00:00z/2024-07-02", "2024-07-01T12:00:00Z", "2024-07-02T23:59:59.999999Z")]
    public void A_period_has_these_ends(string text, string begin, string end) =>
        Assert.That(ApiPeriod.Parse(text), Is.EqualTo(new ApiPeriod(IsoTime.Parse(begin), IsoTime.Parse(end))));

    [Test]
    public void Any_text_is_a_period_in_order_or_a_clear_mistake()
    {
        string[] pieces = ["2024-07-01", "0001-01-01", "9999-12-31", "T23:59:59", "Z", "+14:00", " 02:00", "/", "/", "..", "P", "T", "99999999Y", "99999999W", "99999999H", "2D", "x"];
        var (random, read) = (new Random(3), 0);
        for (var i = 0; i < 5000; i++)
        {
            try
            {
                var period = ApiPeriod.Parse(string.Concat(random.GetItems(pieces, random.Next(1, 6))));
                Assert.That(period.Begin, Is.LessThanOrEqualTo(period.End));
                read++;
            }
            catch (InputException mistake)
            {
                Assert.That(mistake.Message, Is.Not.Empty);
            }
        }

        Assert.That(read, Is.GreaterThan(100));
    }
}
