using System.Buffers.Binary;
using System.Text.Json;
using CsCheck;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Compact;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Alerts.Phrases;
using Heimdall.Domain.Faults;

namespace Heimdall.UnitTests.Alerts;

internal sealed class CompactTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    private static readonly DateTimeOffset Sent = new(2024, 7, 1, 14, 30, 0, TimeSpan.FromHours(2));
    private static readonly Gen<string> Text = Gen.OneOfConst("a", "B ", "é", "水", "🔥", "\r\n").Array[1, 200].Select(string.Concat);
    private static readonly Gen<DateTimeOffset> Time = Gen.Select(Gen.Long[900_000_000, 7_300_000_000], Gen.Int[-840, 840], (seconds, minutes) => DateTimeOffset.FromUnixTimeSeconds(seconds).ToOffset(TimeSpan.FromMinutes(minutes)));
    private static readonly Gen<Circle> Circles = Gen.Select(Gen.Double[-90, 90], Gen.Double[-180, 180], Gen.OneOf(Gen.Double[0, 2], Gen.Double[0, 5000]), (north, east, km) => new Circle(new(north, east), km));

    private static readonly Gen<Draft> Coded =
        from codes in Gen.Select(Gen.Enum<AlertStatus>(), Gen.Enum<Purpose>(), Gen.Enum<AlertScope>(), Gen.Enum<AlertEvent>(), Gen.Enum<AlertSeverity>(), Gen.Enum<Certainty>(), Gen.Enum<Urgency>(), Gen.Enum<ResponseType>())
        from rest in Gen.Select(Text.Array[4], Time.Nullable(), Time.Nullable(), Gen.Long[0, long.MaxValue].Nullable(), Circles)
        select new Draft(rest.Item1[0], rest.Item1[1])
        {
            Sender = rest.Item1[2],
            Status = codes.Item1,
            Purpose = codes.Item2,
            Scope = codes.Item3,
            Event = codes.Item4,
            Severity = codes.Item5,
            Certainty = codes.Item6,
            Urgency = codes.Item7,
            Response = codes.Item8,
            Onset = rest.Item2,
            Expires = rest.Item3,
            People = rest.Item4,
            Areas = [new(rest.Item1[3]) { Circles = [rest.Item5] }],
        };

    private static readonly Draft Example = new("INC1", "INC1.1")
    {
        Sender = "cecat@example.org",
        Purpose = Purpose.Alert,
        Scope = AlertScope.Public,
        Event = AlertEvent.ForestFire,
        Severity = AlertSeverity.Extreme,
        Certainty = Certainty.Observed,
        Urgency = Urgency.Immediate,
        Response = ResponseType.Evacuate,
        Onset = Sent,
        Areas = [new("Solsona") { Circles = [new(new(41.99, 1.52), 5)] }],
    };

    [Test]
    public void The_manuals_example_is_what_is_written() =>
        Assert.That(File.ReadAllText(Path.Combine(ConformanceTests.Harness.Checkout.Root, "docs", "alert-formats.md")), Does.Contain(Convert.ToHexStringLower(Write(Example))));

    [Test]
    public void The_codes_keep_their_numbers() => Assert.That(
        string.Join(' ', new[] { typeof(AlertStatus), typeof(Purpose), typeof(AlertScope), typeof(AlertSeverity), typeof(Certainty), typeof(Urgency), typeof(ResponseType) }.SelectMany(Enum.GetNames)),
        Is.EqualTo("Actual Exercise System Test Draft Alert Update Cancel Release Public Restricted Private Extreme Severe Moderate Minor Unknown Observed Likely Possible Unlikely Unknown "
            + "Immediate Expected Future Past Unknown Shelter Evacuate Prepare Execute Avoid Monitor Assess AllClear None"));

    [Test]
    public void A_coded_alert_with_a_circle_fits_and_its_circle_only_grows() => Gen.Select(Coded, Gen.Int[0, 200], Gen.Bool).Sample(
        (draft, earlier, endsSeveral) =>
        {
            var bytes = endsSeveral ? Write(draft with { References = ["a", "b"] }, earlier % 6) : Write(draft, earlier);
            Assert.That(bytes, Has.Length.AtMost(100));
            var (given, read) = (draft.Areas[0], CompactReader.Read(bytes).Draft.Areas[0]);
            Assert.That(given.Description.StartsWith(read.Description.TrimEnd('…'), StringComparison.Ordinal));

            // No degree is longer than 111.7 km.
            var (from, to) = (given.Circles[0], read.Circles[0]);
            var moved = 111.7 * double.Hypot(from.Centre.Latitude - to.Centre.Latitude, from.Centre.Longitude - to.Centre.Longitude);
            Assert.That(to.RadiusKm, Is.InRange(from.RadiusKm + moved, from.RadiusKm + 0.0031));
        },
        seed: Seed,
        iter: 1000,
        threads: 1);

    [Test]
    public void Codes_times_geocodes_and_free_text_come_back_whole() => Gen.Select(Coded, Text.Array[5], Gen.Bool).Sample(
        (coded, texts, hasText) =>
        {
            var draft = coded with { Areas = [new("Olius") { Geocodes = [new("INE", texts[0]), new("INE", "25151"), new("NUTS", "ES513")] }] };
            draft = hasText ? draft with { EventText = new(texts[1], "ca"), SeverityText = new(texts[2], "es"), Instruction = new(texts[3], "ar"), Translations = [new("pt", null, texts[4], texts[0])] } : draft;
            var sent = Compact(draft, 3);
            Assert.That(JsonSerializer.Serialize(CompactReader.Read(CompactWriter.Write(sent))), Is.EqualTo(JsonSerializer.Serialize(sent)));
        },
        seed: Seed,
        iter: 200,
        threads: 1);

    [Test]
    public void A_long_chain_names_its_first_and_latest_and_an_end_of_several_names_all()
    {
        static string Id(int n) => CompactAlert.IdOf("s", $"{n}");
        var chain = CompactReader.Read(Write(Example, 20));
        Assert.That((chain.Earlier, string.Join(' ', chain.Draft.References)), Is.EqualTo((20, $"{Id(0)} {Id(17)} {Id(18)} {Id(19)}")));
        Assert.That(CompactReader.Read(Write(Example with { References = ["a", "b"] }, 20)).Draft.References, Is.EqualTo(Enumerable.Range(0, 20).Select(Id)));
    }

    [Test]
    public void A_polygon_only_grows() => Gen.Select(Gen.Double[-80, 80], Gen.OneOf(Gen.Double[-180, 180], Gen.Const(180.0)), Gen.OneOfConst(1.0, 50, 3000, 200_000), Gen.Double[0.3, 1].Array[3, 120]).Sample(
        (north, east, metres, reaches) =>
        {
            var ring = reaches.Select((reach, i) => Geodesic.Destination(new(north, east), 360.0 * i / reaches.Length, metres * reach)).ToList();
            var draft = Example with { Areas = [new("") { Polygons = [[.. ring, ring[0]]] }] };
            var (given, read) = (AreaShapes.Of(draft.Areas)!, AreaShapes.Of(CompactReader.Read(Write(draft)).Draft.Areas)!);
            Assert.That(read.Covers(given));
            Assert.That(read.Area, Is.LessThan(given.Area + (given.Length * 0.002) + 1e-6));
        },
        seed: Seed,
        iter: 60,
        threads: 1);

    [Test]
    public void Damage_is_never_read_as_an_alert()
    {
        var whole = Write(Example, 2);
        var flipped = Enumerable.Range(0, whole.Length * 8).Select(bit => whole.Select((each, i) => (byte)(i == bit / 8 ? each ^ (1 << (bit % 8)) : each)).ToArray());
        foreach (var damaged in flipped.Concat(Enumerable.Range(0, whole.Length).SelectMany(n => new byte[][] { whole[..n], whole[(n + 1)..], [.. whole, (byte)n] })))
        {
            Assert.Throws<InputException>(() => CompactReader.Read(damaged));
        }
    }

    [Test]
    public void Nonsense_with_a_right_checksum_is_refused_or_can_be_worded()
    {
        var (book, refused) = (new Phrasebook(), 0);
        var whole = Write(Example with { Instruction = new("Sortiu", "ca"), Translations = [new("es", "a")], Areas = [new("A") { Polygons = [[new(1, 1), new(1, 2), new(2, 1), new(1, 1)]], Geocodes = [new("a", "b")] }] }, 1);
        Gen.Select(Gen.Int[0, whole.Length - 5], Gen.Byte).Array[1, 4].Sample(
            changes =>
            {
                var bytes = whole.ToArray();
                Array.ForEach(changes, change => bytes[change.Item1] = change.Item2);
                BinaryPrimitives.WriteUInt32BigEndian(bytes.AsSpan(^4), BitWriter.Checksum(bytes.AsSpan(..^4)));
                try
                {
                    Assert.That(book.Compose(CompactReader.Read(bytes).Draft, "es").Headline, Is.Not.Empty);
                }
                catch (InputException)
                {
                    refused++;
                }
            },
            seed: Seed,
            iter: 3000,
            threads: 1);
        Assert.That(refused, Is.InRange(100, 2900));
    }

    [Test]
    public void A_small_message_cannot_unfold_into_a_vast_one()
    {
        var scheme = new string('s', 3000);
        var bytes = Write(Example with { Areas = [new("") { Geocodes = [.. Enumerable.Range(0, 1000).Select(n => new NamedValue(scheme, $"{n}"))] }] });
        Assert.That(() => CompactReader.Read(bytes), Throws.TypeOf<InputException>().With.Message.Contain("geocodes"));
    }

    [Test]
    public void The_checksum_is_CRC_32C() => Assert.That(BitWriter.Checksum("123456789"u8), Is.EqualTo(0xE3069283));

    private static byte[] Write(Draft draft, int earlier = 0) => CompactWriter.Write(Compact(draft, earlier));

    private static CompactAlert Compact(Draft draft, int earlier) => CompactAlert.Of(draft, new(draft.Message, draft.Sender!, Sent, draft.Status, MessageType.Alert, AlertScope.Public)
    {
        References = [.. Enumerable.Range(0, earlier).Select(n => new AlertReference("s", $"{n}", Sent.AddMinutes(n - earlier)))],
    });
}
