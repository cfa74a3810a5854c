using System.Net;
using System.Net.Sockets;

namespace Heimdall.ConformanceTests.Portals;

internal static class Ports
{
    /// <summary>For servers that cannot choose their own, or whose port must be known before they start.</summary>
    public static int Free()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }
}
