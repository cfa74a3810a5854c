namespace Heimdall.ConformanceTests.Harness;

/// <summary>
/// One server for all the tests that need no settings of their own, since each installation takes seconds to make.
/// Tests run side by side on it, so each gives its layers names that no other uses.
/// </summary>
internal static class Shared
{
    /// <summary>Of the users admin, operator and responder.</summary>
    public const string Password = "correct horse battery";

    private static readonly Lazy<Task<Server>> Running = new(async () =>
    {
        var server = await new Site().ServeAsync();
        await Task.WhenAll(new[] { "admin", "operator", "responder" }.Select(role => server.Site.AddUserAsync(role, role, Password)));
        return server;
    });

    public static Task<Server> ServerAsync() => Running.Value;

    public static async Task<Outcome> RunAsync(params string[] arguments) => await (await ServerAsync()).Site.RunAsync(arguments);

    /// <summary>Stops the server, and fails if it logged an error at any time.</summary>
    public static async Task StopAsync()
    {
        if (Running.IsValueCreated)
        {
            await using var server = await Running.Value;
            Assert.That((await server.StopAsync()).Errors, Does.Not.Contain(" ERR "));
        }
    }
}
