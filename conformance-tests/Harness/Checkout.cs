namespace Heimdall.ConformanceTests.Harness;

/// <summary>Where the program under test and the reference material are.</summary>
internal static class Checkout
{
    // The tests run from artifacts/bin/PROJECT/CONFIGURATION.
    private static readonly DirectoryInfo Output = new(AppContext.BaseDirectory);

    public static string Root { get; } = Output.Parent!.Parent!.Parent!.Parent!.FullName;

    public static string Program { get; } = Path.Combine(Output.Parent!.Parent!.FullName, "Heimdall.Server", Output.Name, "Heimdall.Server.dll");

    /// <summary>A path in the reference material. Without it the test is skipped, or in CI fails.</summary>
    public static string Reference(string path)
    {
        var root = Environment.GetEnvironmentVariable("HEIMDALL_REFERENCE") is { Length: > 0 } given ? given : Path.Combine(Root, "..", "shared");
        if (!Directory.Exists(Path.Combine(root, "xsd")))
        {
            const string Reason = "The reference material is not in ../shared, and HEIMDALL_REFERENCE does not name it.";
            if (Environment.GetEnvironmentVariable("CI") == "true")
            {
                Assert.Fail(Reason);
            }

            Assert.Ignore(Reason);
        }

        return Path.GetFullPath(Path.Combine(root, path));
    }
}
