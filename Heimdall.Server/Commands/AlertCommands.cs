using System.CommandLine;

namespace Heimdall.Server.Commands;

internal static class AlertCommands
{
    public static Command Create() => new("alert", "Work with alerts.")
    {
        AlertDrafts.DraftCommands.Draft(),
        AlertDrafts.DraftCommands.Boundaries(),
        AlertChannels.ChannelCommands.Channel(),
        AlertChannels.ChannelCommands.Subscriber(),
        AlertWordCommands.Phrases(),
        AlertWordCommands.Decode(),
        ReceivedAlerts.ReceivingCommands.Import(),
        ReceivedAlerts.ReceivingCommands.Feed(),
    };
}
