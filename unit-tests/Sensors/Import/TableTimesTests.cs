using System.Text;
using CsCheck;
using Heimdall.Data.Import;
using Heimdall.Data.Import.Tables;
using Heimdall.Data.Sensors.Import;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Sos.Pulling;

namespace Heimdall.UnitTests.Sensors.Import;

internal sealed class TableTimesTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    [Test]
    public void ASteadyLoggersClockTimesComeBackAsTheInstantsTheyWere()
    {
        var path = Path.GetTempFileName();
        File.WriteAllText(path, "time,level\n20240101 01:00,1\n");
        var import = new SensorImport(new FileSource(path, new(TimeZoneInfo.Utc)), "levels");
        var layout = new TableSurvey(new CsvSource(path, "", import.File), import, CancellationToken.None).Layout;
        File.Delete(path);
        Gen.Select(Gen.OneOfConst("Europe/Madrid", "Australia/Melbourne", "America/Denver", "Australia/Lord_Howe"), Gen.OneOfConst(10, 15, 30), Gen.Int[2010, 2024], Gen.Bool).Sample((name, minutes, year, isBackwards) =>
        {
            var (zone, times) = (TimeZones.Named(name), new TableTimes(layout, import, DateOrder.DayFirst));
            var instants = Enumerable.Range(0, 365 * 1440 / minutes).Select(i => new DateTime(year, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddMinutes(i * minutes));
            return (isBackwards ? instants.Reverse() : instants).All(instant => times.Instant(TimeZoneInfo.ConvertTimeFromUtc(instant, zone), zone, "level") == (instant, false));
        }, seed: Seed, iter: 12, threads: 1);
    }

    [Test]
    public void AMixtureOfUtf8AndLatin1IsMended() => Gen.Select(Gen.OneOfConst("Mühle", "m³/s", "°C", "Straße", "plain"), Gen.Bool).Array[0, 8].Sample(
        words => PeerLine.Mended([.. words.SelectMany(word => (word.Item2 ? Encoding.UTF8 : Encoding.Latin1).GetBytes(word.Item1 + " "))]) == string.Concat(words.Select(word => word.Item1 + " ")), seed: Seed, threads: 1);
}
