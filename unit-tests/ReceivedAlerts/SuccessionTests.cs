using CsCheck;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Received;

namespace Heimdall.UnitTests.ReceivedAlerts;

internal sealed class SuccessionTests
{
    private static readonly DateTimeOffset Noon = new(2024, 7, 1, 12, 0, 0, TimeSpan.Zero);

    private static readonly Gen<AlertReference> Name = Gen.Select(Gen.OneOfConst("a@x.org", "mailto:A@x.org", "b@x.org"), Gen.Int[0, 3], Gen.Int[0, 3], (sender, id, hour) => At(sender, $"{id}", hour));

    private static readonly Gen<Heading[]> Messages = Gen.Select(Name, Gen.OneOfConst(AlertStatus.Actual, AlertStatus.Exercise, AlertStatus.Test), Gen.Enum<MessageType>(), Name.Array[0, 4]).Array[1, 25]
        .Select(all => all.Select((each, i) => new Heading(i, $"{i}", each.Item1, each.Item2, each.Item3, each.Item4)).ToArray());

    [Test]
    public void Any_order_gives_the_same_ends_and_none_comes_from_a_stranger_or_an_exercise() => Messages.SelectMany(all => Gen.Shuffle(all.ToArray()).Select(mixed => (all, mixed))).Sample(
        pair => pair.all.All(target => Succession.EnderOf(target, pair.all) is var ender && ender == Succession.EnderOf(target, pair.mixed) && (ender is null
            || (ender != target && ender.Name.Sender.Contains('b', StringComparison.Ordinal) == target.Name.Sender.Contains('b', StringComparison.Ordinal)
                && (target.Status != AlertStatus.Actual || ender.Status == AlertStatus.Actual)))),
        seed: "0000000000aa",
        iter: 500);

    [TestCase("mailto:Met@Example.org", "met@example.org", true)]
    [TestCase("https://www.example.org/", "example.org", true)]
    [TestCase("met@example.org", "met@example.org.test", false)]
    [TestCase("example.org/north", "example.org/south", false)]
    public void Senders_may_differ_in_form(string one, string other, bool isSame) => Assert.That(Succession.IsSameSender(one, other), Is.EqualTo(isSame));

    [Test]
    public void An_identifier_that_is_used_again_ends_earlier_editions_only()
    {
        Heading Edition(int hour, params int[] after) => new(hour, "", At("a", "fire", hour), AlertStatus.Actual, MessageType.Update, [.. after.Select(each => At("a", "fire", each))]);
        Heading[] all = [Edition(1), Edition(2, 1), Edition(3, 3), Edition(4)];
        Assert.That(all.Select(each => Succession.EnderOf(each, all)?.Id), Is.EqualTo(new long?[] { 2, 3, null, null }));
    }

    private static AlertReference At(string sender, string identifier, int hour) => new(sender, identifier, Noon.AddHours(hour));
}
