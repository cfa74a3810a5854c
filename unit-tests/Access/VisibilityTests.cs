using Heimdall.Domain.Access;

namespace Heimdall.UnitTests.Access;

internal sealed class VisibilityTests
{
    [Test]
    public void A_result_is_seen_exactly_by_those_who_see_all_its_inputs()
    {
        string[][] groupings = [[], ["fire"], ["police"], ["fire", "police"], ["health"], ["fire", "health"]];
        Visibility[] kinds = [Visibility.Public, Visibility.SignedIn, .. groupings[1..].Select(Visibility.ToGroups)];
        Caller[] callers = [Caller.Anonymous, .. Enum.GetValues<Role>().SelectMany(role => groupings.Select(groups => new Caller("someone", role, groups)))];

        foreach (var (first, second, caller) in kinds.SelectMany(first => kinds.SelectMany(second => callers.Select(caller => (first, second, caller)))))
        {
            Assert.That(caller.Sees(Visibility.MostRestricted([first, second])), Is.EqualTo(caller.Sees(first) && caller.Sees(second)), $"{first}, {second}, {caller}");
        }
    }
}
