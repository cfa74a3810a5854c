using System.Xml.Linq;
using Heimdall.Data.Xml;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.SitReps;

/// <summary>An XML body, and who may see a scenario that is made of it.</summary>
internal sealed record PostedMessage(byte[] Original, XElement Root, Visibility Visibility)
{
    private const string Groups = "groups";

    /// <summary>The bytes decide, since curl and others label any body as a form.</summary>
    public static bool IsIn(JsonApiRequest request) =>
        request.Http.Body.Span is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] || request.Http.Body.Span.TrimStart([(byte)0xEF, (byte)0xBB, (byte)0xBF]).TrimStart(" \t\r\n"u8) is [(byte)'<', ..];

    /// <summary>Only those who may change things get as far as having it read.</summary>
    public static PostedMessage Of(JsonApiRequest request)
    {
        request.Caller.Demand(Permission.EditLayers);
        var kvp = request.Http.Kvp;

        // A misspelt restriction must not pass for none.
        if (kvp.All.Keys.FirstOrDefault(key => !key.Equals(Groups, StringComparison.OrdinalIgnoreCase) || kvp[key] is null) is { } stray)
        {
            throw new InputException($"{Excerpt.Of(stray)} is no parameter for a message, or has no value. There is only {Groups}.") { Locator = stray };
        }

        var visibility = kvp[Groups] is { } names ? OwsException.Blaming(Groups, () => Visibility.ToGroups(names.Split(',', StringSplitOptions.TrimEntries))) : Visibility.SignedIn;
        var original = IsIn(request) ? request.Http.Body.ToArray() : throw new InputException("The body must be an XML message.");
        return new(original, Parse(original), visibility);
    }

    /// <summary>Pasting often leaves blank lines before the declaration, where XML allows none.</summary>
    public static XElement Parse(byte[] original)
    {
        var start = original.Length - original.AsSpan().TrimStart(" \t\r\n"u8).Length;
        using var stream = new MemoryStream(original, start, original.Length - start, writable: false);
        return XmlInput.Parse(stream, "The message");
    }
}
