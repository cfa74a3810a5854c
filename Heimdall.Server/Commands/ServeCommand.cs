using System.CommandLine;
using Heimdall.Domain.Access;
using Heimdall.Server.Hosting;

namespace Heimdall.Server.Commands;

internal static class ServeCommand
{
    public static Option<ushort?> Port { get; } = new("--port") { Description = "The port to listen on; 0 takes any free one.", HelpName = "N" };

    public static Command Create()
    {
        var anonymousRole = CommonOptions.Choice<Role>("--anonymous-role", "For test suites that cannot sign in: the role of local callers who do not.");
        return new Command("serve", "Serve the layers until stopped.") { Port, anonymousRole }.Running((parsed, installation, cancellation) =>
            WebServer.RunAsync(installation, new(parsed.GetValue(Port), parsed.GetValue(anonymousRole)), (root, _) => Console.Out.WriteAsync(Routes.Directory(root)), cancellation));
    }
}
