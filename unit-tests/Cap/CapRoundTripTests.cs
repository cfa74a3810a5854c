using System.Text.Json;
using CsCheck;
using Heimdall.ConformanceTests.Harness;
using Heimdall.Domain.Alerts;
using Heimdall.Ogc.Cap;

namespace Heimdall.UnitTests.Cap;

internal sealed class CapRoundTripTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    private static readonly Gen<string> Word = Gen.String[Gen.Char["abcXYZ019.:@-é水"], 1, 12];
    private static readonly Gen<string> Prose = Gen.Select(Word, Gen.String[Gen.Char["ab <>&'\"\n\t]ע"], 0, 20], Word, (start, middle, end) => start + middle + end);
    private static readonly Gen<string> Anything = Gen.String[Gen.OneOf(Gen.Char, Gen.Char["%#[]:/@ \0\u001b"]), 0, 12];
    private static readonly Gen<DateTimeOffset> Time = Gen.Select(Gen.Long[0, 4_000_000_000], Gen.Int[-48, 56], (seconds, quarters) => DateTimeOffset.FromUnixTimeSeconds(seconds).ToOffset(TimeSpan.FromMinutes(15 * quarters)));
    private static readonly Gen<LatLon> Place = Gen.Select(Gen.Int[-900_000_000, 900_000_000], Gen.Int[-1_800_000_000, 1_800_000_000], (north, east) => new LatLon(north / 1e7, east / 1e7));

    [Test]
    public void An_alert_is_read_as_it_was_written() => Alerts(Word, Prose, Gen.Const("https://example.org/a?b=c&d#e"), Gen.OneOfConst("en-US", "ca", "zh-Hant-TW")).Sample(
        alert =>
        {
            var reading = CapReader.Read(Schemas.Sent(CapWriter.Write(alert)));
            Assert.That(reading.Warnings, Is.Empty);
            Assert.That(JsonSerializer.Serialize(reading.Alerts.Single()), Is.EqualTo(JsonSerializer.Serialize(alert)));
        },
        seed: Seed,
        iter: 200,
        threads: 1);

    [Test]
    public void Whatever_an_alert_holds_it_is_written_valid()
    {
        var schema = Schemas.Of(Checkout.Reference("xsd/entry/cap.xsd"));
        Alerts(Anything, Anything, Gen.Select(Gen.OneOfConst("", "http://", "http://a.org/"), Anything, string.Concat), Anything)
            .Sample(alert => Schemas.Validate(CapWriter.Write(alert), schema), seed: Seed, iter: 300, threads: 1);
    }

    private static Gen<Alert> Alerts(Gen<string> word, Gen<string> prose, Gen<string> address, Gen<string> language)
    {
        var values = Gen.Select(prose, prose, (name, value) => new NamedValue(name, value)).List[0, 2];
        var (texts, times) = (prose.Null().Array[7], Time.Nullable().Array[3]);
        var rings = Place.ArrayUnique[3, 6].Select(corners => (IReadOnlyList<LatLon>)[.. corners, corners[0]]).List[0, 2];
        var circles = Gen.Select(Place, Gen.Int[0, 5_000_000], (centre, metres) => new Circle(centre, metres / 1000.0)).List[0, 2];
        var areas = Gen.Select(prose, rings, circles, values, Gen.Int[-1000, 90_000].Nullable().Array[2], (name, polygons, discs, codes, feet) =>
            new AlertArea(name) { Polygons = polygons, Circles = discs, Geocodes = codes, Altitude = feet[0], Ceiling = feet[1] });
        var resources = Gen.Select(prose, word, address.Null(), Gen.Byte.Array[1, 30].Null(), word.Null(), (name, type, uri, content, digest) =>
            new AlertResource(name, type) { Size = content?.Length, Uri = uri, Content = content, Digest = digest });
        var ratings = Gen.Select(prose, Gen.Enum<Urgency>(), Gen.Enum<AlertSeverity>(), Gen.Enum<Certainty>(), Gen.Enum<AlertCategory>().List[1, 3], Gen.Enum<ResponseType>().List[0, 2], language,
            (what, urgency, severity, certainty, categories, responses, tongue) => new AlertInfo(what, urgency, severity, certainty) { Categories = categories, ResponseTypes = responses, Language = tongue });
        var infos = Gen.Select(ratings, texts, times, values.Array[2], address.Null(), resources.List[0, 2], areas.List[0, 2], (info, text, time, pairs, web, files, places) => info with
        {
            Audience = text[0],
            SenderName = text[1],
            Headline = text[2],
            Description = text[3],
            Instruction = text[4],
            Contact = text[5],
            Effective = time[0],
            Onset = time[1],
            Expires = time[2],
            EventCodes = pairs[0],
            Parameters = pairs[1],
            Web = web,
            Resources = files,
            Areas = places,
        });
        var heads = Gen.Select(word, word, Time, Gen.Enum<AlertStatus>(), Gen.Enum<MessageType>(), Gen.Enum<AlertScope>(), (id, sender, sent, status, type, scope) => new Alert(id, sender, sent, status, type, scope));
        var references = Gen.Select(word, word, Time, (sender, id, sent) => new AlertReference(sender, id + "~", sent)).List[0, 3];
        var lists = Gen.OneOf(word, Gen.Select(word, word, (first, second) => $"{first} {second}")).List[0, 3].Array[3];
        return Gen.Select(heads, texts, references, lists, infos.List[0, 3], (alert, text, earlier, list, blocks) => alert with
        {
            Source = text[0],
            Restriction = text[1],
            Note = text[2],
            References = earlier,
            Addresses = list[0],
            Codes = list[1],
            Incidents = list[2],
            Infos = blocks,
        });
    }
}
