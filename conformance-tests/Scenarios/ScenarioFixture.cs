using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.Scenarios;

/// <summary>Scenarios on the shared server. Each test finds its own by id or by a name that no other uses.</summary>
internal abstract class ScenarioFixture
{
    protected const string Fire = "'name': 'Fire in Solsona', 'type': 'real', 'hazardtype': 'Forest fire'";

    protected JsonApiClient Officer { get; private set; } = null!;

    protected JsonApiClient Anyone => Officer with { User = null };

    protected JsonApiClient Admin => Officer with { User = "admin" };

    [OneTimeSetUp]
    public async Task ConnectAsync() => Officer = new(await Shared.ServerAsync());

    protected static string Of(Reply scenario) => JsonApiClient.Link("scenario", "scenarios", scenario.Id);

    protected Task<Reply> FireAsync(string more = "", string relationships = "") => Officer.CreateAsync("scenarios", more.Length == 0 ? Fire : $"{Fire}, {more}", relationships);
}
