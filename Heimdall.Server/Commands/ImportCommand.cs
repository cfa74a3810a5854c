using System.CommandLine;

namespace Heimdall.Server.Commands;

internal static class ImportCommand
{
    public static Command Create() => new("import", "Load a file as one or more layers.");
}
