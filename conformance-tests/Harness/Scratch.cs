namespace Heimdall.ConformanceTests.Harness;

/// <summary>Files that last for one run of the tests.</summary>
internal static class Scratch
{
    private static int count;

    // Open to other users, since under root the database runs as one of them and must reach its own socket by name.
    public static string Root { get; } = Directory.CreateDirectory(Path.Combine(Path.GetTempPath(), $"heimdall-{Guid.NewGuid().ToString("N")[..8]}")).FullName;

    public static string NewFolder() => Directory.CreateDirectory(Path.Combine(Root, $"{Interlocked.Increment(ref count)}")).FullName;

    /// <summary>A path with that file name in a folder of its own.</summary>
    public static string PathFor(string name) => Path.Combine(NewFolder(), name);

    public static string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public static string Write(string name, byte[] bytes)
    {
        var path = PathFor(name);
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
