using System.Text;
using System.Text.Unicode;
using System.Xml;
using System.Xml.Linq;
using Heimdall.Data.Xml;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Cap;
using Heimdall.Server.SitReps;

namespace Heimdall.Server.ReceivedAlerts;

/// <summary>A document as it came, and what was read in it.</summary>
internal sealed record CapDocument(byte[] Original, CapReading Reading)
{
    public const int MaxMegabytes = 32;

    private const int Western = 1252;

    public static CapDocument Of(byte[] original)
    {
        if (original.Length is 0 or > MaxMegabytes << 20)
        {
            throw new InputException($"A CAP alert, an EDXL-DE envelope or a feed is needed, of up to {MaxMegabytes} MB.");
        }

        if (original is [(byte)'{' or (byte)'[', ..])
        {
            throw new InputException("The message is JSON. Alerts are received as XML: CAP, an EDXL-DE envelope or a feed.");
        }

        var warnings = new List<string>();
        var reading = CapReader.Read(Parse(original, warnings));
        return new(original, reading with { Warnings = [.. warnings, .. reading.Warnings], Faults = [.. reading.Faults.Select(own => warnings.Concat(own).ToList())] });
    }

    /// <summary>A polled feed may be empty, but a person who sends a document means something by it.</summary>
    public CapDocument WithSomething() => Reading.Alerts.Count + Reading.Entries.Count > 0 ? this
        : throw new InputException(string.Join(' ', Reading.Warnings.Take(5).Prepend("The document holds no alert that can be read.")));

    /// <summary>An editor that saves in another encoding leaves the declaration as it was.</summary>
    private static XElement Parse(byte[] original, List<string> warnings)
    {
        try
        {
            if (original is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] || (!Ascii.IsValid(original) && Utf8.IsValid(original) && !original.Contains((byte)0)))
            {
                return XmlInput.Parse(Decoded(original, Encoding.UTF8).Text, "The message");
            }

            return PostedMessage.Parse(original);
        }
        catch (InputException refusal) when (refusal.InnerException is XmlException)
        {
            var (text, encoding) = Decoded(original, Utf8.IsValid(original) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(Western)!);
            var root = XmlInput.Parse(text, "The message");
            warnings.Add($"The message is not in the encoding that it declares, and is read as {encoding}.");
            return root;
        }
    }

    private static (string Text, string Encoding) Decoded(byte[] original, Encoding unlessMarked)
    {
        using var reader = new StreamReader(new MemoryStream(original), unlessMarked, detectEncodingFromByteOrderMarks: true);
        return (reader.ReadToEnd(), reader.CurrentEncoding.WebName);
    }
}
