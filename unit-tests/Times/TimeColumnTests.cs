using System.Globalization;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Times;

namespace Heimdall.UnitTests.Times;

internal sealed class TimeColumnTests
{
    private static readonly TimeReading Utc = new(TimeZoneInfo.Utc);
    private static readonly TimeReading Madrid = new(TimeZones.Named("Europe/Madrid"));

    [TestCase("2018-11-08", "2018-11-08T00:00:00Z")]
    [TestCase("2018-11-08T06:30:00-08:00", "2018-11-08T14:30:00Z")]
    [TestCase("2018-11-08T06", "2018-11-08T06:00:00Z")]
    [TestCase("2018/11/08 06:30:15.250+0530", "2018-11-08T01:00:15.25Z")]
    [TestCase("20181108T063000Z", "2018-11-08T06:30:00Z")]
    [TestCase("2018-11-08 0630", "2018-11-08T06:30:00Z")]
    [TestCase("2018-11-08 24:00", "2018-11-09T00:00:00Z")]
    [TestCase("8/29/2009 2:55:00 PM", "2009-08-29T14:55:00Z")]
    [TestCase("8/30/2009 00:25:00 AM", "2009-08-30T00:25:00Z")]
    [TestCase("8/30/2009 12:25 a.m.", "2009-08-30T00:25:00Z")]
    [TestCase("22/07/12", "2012-07-22T00:00:00Z")]
    [TestCase("19.07.86 14h30", "1986-07-19T14:30:00Z")]
    [TestCase("Thu, 08 Nov 2018 06:30:00 PST", "2018-11-08T14:30:00Z")]
    [TestCase("November 8th, 2018 at 6 pm", "2018-11-08T18:00:00Z")]
    [TestCase("8 d'agost de 2018", "2018-08-08T00:00:00Z")]
    [TestCase("08-Nov-18", "2018-11-08T00:00:00Z")]
    [TestCase(20181108, "2018-11-08T00:00:00Z")]
    [TestCase(201811080630, "2018-11-08T06:30:00Z")]
    [TestCase(1541658600, "2018-11-08T06:30:00Z")]
    [TestCase(1541658600000.0, "2018-11-08T06:30:00Z")]
    public void Times_are_read_as_files_hold_them(object value, string expected) => Assert.That(Read(Utc, value), Is.EqualTo(new[] { expected }));

    [TestCase("soon")]
    [TestCase("31/02/2024")]
    [TestCase("2024-01-05 25:00")]
    [TestCase("2024-01-05 10:00 IST")]
    [TestCase("2024-01-05 14:00 AM")]
    [TestCase("625")]
    [TestCase("1e99")]
    public void An_unreadable_value_is_named(string value) =>
        Assert.That(() => Read(Utc, "2024-01-01", value), Throws.TypeOf<InputException>().With.Message.Contains($"'{value}'"));

    [Test]
    public void The_whole_column_settles_day_and_month()
    {
        Assert.That(Read(Utc, "9/10/2009", " ", null, "8/29/2009"), Is.EqualTo(new[] { "2009-09-10T00:00:00Z", null, null, "2009-08-29T00:00:00Z" }));
        Assert.That(Read(Utc with { Order = DateOrder.DayFirst }, "9/10/2009"), Is.EqualTo(new[] { "2009-10-09T00:00:00Z" }));
        Assert.That(() => Read(Utc, "9/10/2009", "2009-08-29"), Throws.TypeOf<InputException>().With.Message.Contains("--date-order"));
        Assert.That(() => Read(Utc, "29/8/2009", "8/29/2009"), Throws.TypeOf<InputException>().With.Message.Contains("mixes"));
        Assert.That(() => Read(Utc with { Order = DateOrder.DayFirst }, "8/29/2009"), Throws.TypeOf<InputException>());
    }

    [TestCase("2012-07-22", "2012-07-21T22:00:00Z", "Europe/Madrid. If that is wrong, give --time-zone")]
    [TestCase("2024-10-27 02:30", "2024-10-27T00:30:00Z", "has twice")]
    [TestCase("2024-03-31 02:30", "2024-03-31T00:30:00Z", "skips")]
    [TestCase("2024-03-31 03:00", "2024-03-31T01:00:00Z", "name no zone")]
    public void A_time_without_a_zone_is_read_in_the_one_given_with_a_warning(string value, string expected, string warning)
    {
        Assert.That(Read(Madrid, value), Is.EqualTo(new[] { expected }));
        Assert.That(TimeColumn.Read("when", [value], Madrid).Warnings, Has.Some.Contains(warning));
    }

    [Test]
    public void An_instant_needs_no_zone() =>
        Assert.That(TimeColumn.Read("when", [DateTime.UnixEpoch, "2012-07-22T12:54Z", 1541658600L], Madrid).Warnings, Is.Empty);

    [TestCase("x", true, "01/02/2024", "03/04/2024", "unknown")]
    [TestCase("perimeterdatetime", true, 1543170120000)]
    [TestCase("CODI_FINAL", false, "2012170124")]
    [TestCase("osm_id", false, 306211043)]
    [TestCase("start_time", false, 625)]
    [TestCase("name", false, "Camp", "May")]
    public void Candidates_for_the_time_field_are_told_from_other_fields(string field, bool expected, params object[] values) =>
        Assert.That(TimeColumn.LooksLikeTimes(field, values), Is.EqualTo(expected));

    [TestCase("yyyy-MM-dd'T'HH:mm:ss")]
    [TestCase("M/d/yyyy h:mm:ss tt")]
    [TestCase("dd.MM.yy HH:mm:ss")]
    [TestCase("ddd, d MMM yyyy HH:mm:ss")]
    [TestCase("HH:mm:ss MMMM d, yyyy")]
    [TestCase("yyyyMMddHHmmss")]
    public void Any_column_written_in_one_format_reads_back(string format)
    {
        var random = new Random(7);
        var times = Enumerable.Range(0, 500).Select(_ => new DateTime(1950, 1, 1).AddSeconds(random.NextInt64(3_100_000_000))).ToList();
        Assert.That(TimeColumn.Read("when", [.. times.Select(time => time.ToString(format, CultureInfo.InvariantCulture))], Utc).Times, Is.EqualTo(times));
    }

    [Test]
    public void Garbled_times_are_read_or_refused_but_never_crash()
    {
        const string Alphabet = "0123456789:/-+. TZapm";
        var random = new Random(11);
        for (var i = 0; i < 5000; i++)
        {
            var text = (i % 2 == 0 ? "2018-11-08T06:30:00.5+01:00" : "12/31/9998 11:59 pm").ToCharArray();
            Array.ForEach(random.GetItems(Alphabet.AsSpan(), 2), c => text[random.Next(text.Length)] = c);
            try
            {
                Assert.That(Read(Madrid, new string(text)), Has.One.Not.Null);
            }
            catch (InputException refusal)
            {
                Assert.That(refusal.Message, Does.Contain(new string(text)));
            }
        }
    }

    private static IEnumerable<string?> Read(TimeReading reading, params object?[] values) =>
        TimeColumn.Read("when", values, reading).Times.Select(time => time is { } utc ? IsoTime.Format(utc) : null);
}
