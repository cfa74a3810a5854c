using CsCheck;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Matching;
using Heimdall.Domain.Scenarios;
using NetTopologySuite.Geometries;

namespace Heimdall.UnitTests.Matching;

internal sealed class MismatchFormulaTests
{
    private const string Seed = "0000000Heim1";

    private static readonly MatchRules Rules = new(
        Criterion.All.Index().ToDictionary(each => each.Item.Name, each => 1.0 + (each.Index % 3)),
        Criterion.All.Where(criterion => criterion.HasScale).ToDictionary(criterion => criterion.Name, criterion => criterion.Metric switch
        {
            Metric.Direction or Metric.Season => 180,
            Metric.Distance => 5000,
            _ => 12.0,
        }));

    private static readonly Scenario Fire = new("", Scenario.Real, Scenario.ForestFire);

    private static readonly Gen<Scenario> Any = Gen.Int.Select(seed => Invent(new Random(seed)));

    [Test]
    public void A_twin_has_no_mismatch() => Any.Sample(
        query => new MismatchFormula(query, Rules).Explain(query with { Id = 7, Name = "Twin" }) is { Mismatch: 0 } match && match.Criteria.All(criterion => !criterion.Missing), seed: Seed, iter: 300);

    [Test]
    public void Shares_add_up_to_a_total_from_0_to_1() => Gen.Select(Any, Any).Sample(
        (query, candidate) =>
        {
            var match = new MismatchFormula(query, Rules).Explain(candidate);
            Assert.That(match.Mismatch, Is.InRange(0, 1).And.EqualTo(match.Criteria.Sum(criterion => criterion.Share)).Within(1e-12));
            Assert.That(match.Criteria.Sum(criterion => criterion.Weight), Is.EqualTo(1).Within(1e-12));
            Assert.That(match.Criteria.All(criterion => criterion is { Query: not null, Mismatch: >= 0 and <= 1 } && criterion.Missing == criterion.Candidate is null), Is.True);
        },
        seed: Seed,
        iter: 300);

    [Test]
    public void No_scenario_gains_by_saying_less() => Gen.Select(Any, Any).Sample(
        (query, full) =>
        {
            var formula = new MismatchFormula(query, Rules);
            Scenario[] poorer =
            [
                full with { HazardBehaviour = null }, full with { Conditions = [.. full.Conditions.Skip(1)] }, full with { HazardTime = null },
                full with { Impact = null, AffectedArea = null }, new("", Scenario.Real, full.HazardType),
            ];
            return poorer.All(poor => formula.Explain(poor).Mismatch >= formula.Explain(full).Mismatch);
        },
        seed: Seed,
        iter: 300);

    [Test]
    public void The_search_finds_what_brute_force_does() => Gen.Select(Any, Any.Array[0, 120], Gen.Int[1, 15]).Sample(
        (query, invented, limit) =>
        {
            var all = invented.Concat(invented.Take(20)).Select((scenario, i) => scenario with { Id = 500 - i }).ToList();
            var formula = new MismatchFormula(query with { Id = 499 }, Rules);
            var candidates = all.Where(scenario => scenario.Id != 499 && scenario.Id % 4 != 0).ToList();

            var (ids, compared) = formula.Best(all.Select(scenario => new Profile(scenario, (int)(scenario.Id % 4))).ToArray(), audience => audience != 0, limit);

            Assert.That(ids, Is.EqualTo(formula.Rank(candidates).Take(limit).Select(match => match.Scenario.Id)));
            Assert.That(compared, Is.EqualTo(candidates.Count));
        },
        seed: Seed,
        iter: 100);

    [Test]
    public void Of_equals_the_one_that_says_more_goes_first()
    {
        Scenario[] candidates = [Fire with { Id = 1 }, Fire with { Id = 2, Conditions = [new(0) { WindSpeed = 90 }] }];
        Assert.That(new MismatchFormula(Fire with { Conditions = [new(0) { WindSpeed = 5 }] }, Rules).Rank(candidates).Select(match => match.Scenario.Id), Is.EqualTo(new[] { 2, 1 }));
    }

    [TestCase(350, 10, 20)]
    [TestCase(0, 360, 0)]
    [TestCase(90, 270, 180)]
    public void Wind_direction_is_circular(double first, double second, double degrees) => Assert.That(
        Compare(Fire with { Conditions = [new(0) { WindDirection = first }] }, Fire with { Conditions = [new(0) { WindDirection = second }] }, "winddirection").Mismatch, Is.EqualTo(degrees / 180).Within(1e-12));

    [TestCase("2023-12-30T12:00Z", 41, "2010-01-02T12:00Z", 41, 3)]
    [TestCase("2020-07-15T12:00Z", 41, "2020-01-14T12:00Z", -35, 0)]
    [TestCase("2020-07-15T12:00Z", 41, "2020-07-15T12:00Z", -35, 182.6)]
    public void Seasons_are_circular_and_opposite_in_the_south(string time, double latitude, string other, double otherLatitude, double days) =>
        Assert.That(Compare(At(time, 0, latitude), At(other, 0, otherLatitude), "season").Difference, Is.EqualTo(days).Within(1));

    [Test]
    public void The_time_of_day_is_the_suns_and_a_bare_date_has_none()
    {
        var afternoon = Compare(At("2020-07-15T15:00Z", 0, 41), At("2018-11-08T23:00Z", -120, 39), "timeofday");
        Assert.That((afternoon.Query, afternoon.Candidate, afternoon.Mismatch), Is.EqualTo(("15:00", "15:00", 0.0)));
        Assert.That(Compare(At("2020-07-15T23:30Z", 0, 41), At("2020-07-15T00:30Z", 0, 41), "timeofday").Difference, Is.EqualTo(1));
        Assert.That(Compare(At("2020-07-15T23:30Z", 0, 41), At("2020-07-15T00:00Z", 0, 41), "timeofday").Missing, Is.True);
    }

    [Test]
    public void Distance_is_from_the_middle_of_an_area_even_across_180_degrees()
    {
        var cut = Wkb.Factory.CreateMultiPolygon([(Polygon)Wkb.Factory.ToGeometry(new(179, 180, -1, 1)), (Polygon)Wkb.Factory.ToGeometry(new(-180, -179, -1, 1))]);
        Assert.That(Compare(Fire with { HazardLocation = cut }, At("2020-01-01", -179, 0), "distance").Difference, Is.EqualTo(111.195).Within(0.001));
    }

    [Test]
    public void A_forecast_is_compared_horizon_by_horizon()
    {
        var query = Fire with { Conditions = [new(3) { WindSpeed = 10 }, new(6) { WindSpeed = 20 }] };
        var criteria = new MismatchFormula(query, Rules).Explain(Fire with { Conditions = [new(0) { WindSpeed = 10 }, new(6) { WindSpeed = 26 }] }).Criteria;
        Assert.That(criteria.Select(criterion => (criterion.Name, criterion.Mismatch, criterion.Missing)),
            Is.EquivalentTo(new[] { ("hazardtype", 0.0, false), ("windspeed+3h", 1.0, true), ("windspeed+6h", 0.5, false) }));
    }

    [Test]
    public void A_groups_weight_is_shared_by_its_members_unless_one_has_its_own()
    {
        var weights = Rules.With(new() { Weights = new Dictionary<string, double> { ["Wind speed"] = 7, ["weather"] = 0 } }).Weights;
        Assert.That((weights["windspeed"], weights["humidity"], weights["hazardtype"]), Is.EqualTo((7.0, 0.0, 1.0)));
        Assert.That(() => Rules.With(new() { Scales = new Dictionary<string, double> { ["affectedarea"] = 1 } }), Throws.TypeOf<InputException>());
    }

    private static CriterionMatch Compare(Scenario query, Scenario candidate, string name) => new MismatchFormula(query, Rules).Explain(candidate).Criteria.Single(criterion => criterion.Name == name);

    private static Scenario At(string time, double longitude, double latitude) =>
        Fire with { HazardTime = Domain.Times.IsoTime.Parse(time), HazardLocation = Wkb.Factory.CreatePoint(new Coordinate(longitude, latitude)) };

    /// <summary>Values are coarse, so that ties are common, and anything from none to all of them is missing.</summary>
    private static Scenario Invent(Random random)
    {
        var fullness = random.NextDouble() * 1.3;
        int? Maybe(int range) => random.NextDouble() < fullness ? random.Next(range) : null;
        var point = Wkb.Factory.CreatePoint(new Coordinate(random.Next(-178, 178), random.Next(-80, 80)));
        return new("", Scenario.Real, new[] { Scenario.ForestFire, Scenario.Flood, Scenario.FlashFlood }[random.Next(3)])
        {
            HazardTime = Maybe(100_000) is { } hours ? DateTime.UnixEpoch.AddHours(hours * 3) : null,
            HazardLocation = Maybe(2) switch { 0 => point, 1 => point.Buffer(1.3), _ => null },
            HazardBehaviour = new() { FireType = Maybe(3) is { } kind ? $"type {kind}" : null, Intensity = Maybe(5000), Spotting = Maybe(2) is { } spots ? spots == 1 : null, Depth = Maybe(20) },
            Conditions = [.. new[] { 0, 3, 6, 9 }.Where(_ => Maybe(1) is not null).Select(horizon => new Conditions(horizon) { Temperature = Maybe(40), WindSpeed = Maybe(30), WindDirection = Maybe(361) })],
            Impact = 1 + Maybe(5),
            RiskLevel = Maybe(2) switch { 0 => "low", 1 => "very high", _ => null },
            AffectedArea = Maybe(1000),
        };
    }
}
