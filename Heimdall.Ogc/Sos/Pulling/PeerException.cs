using Heimdall.Domain.Faults;

namespace Heimdall.Ogc.Sos.Pulling;

internal enum PeerFault
{
    /// <summary>It cannot be reached, or does not let us in. Asking for something else is no use.</summary>
    Closed,

    /// <summary>It understood, and said no.</summary>
    Refused,

    TooLarge,

    /// <summary>Slow, cut short or an error page: another try may work, and a smaller one sooner.</summary>
    Passing,
}

/// <summary><paramref name="code"/> is that of the peer's exception report.</summary>
internal sealed class PeerException(PeerFault fault, string message, string? code = null) : InputException(message)
{
    public PeerFault Fault => fault;

    public string? Code => code;
}
