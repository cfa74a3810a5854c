using System.Buffers;
using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using System.Xml.Linq;
using Heimdall.Data.Outbound;
using Heimdall.Data.Xml;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Swe.Reading;

namespace Heimdall.Ogc.Sos.Pulling;

/// <summary>Asks an SOS by KVP, and makes either the document that was asked for or a <see cref="PeerException"/> of whatever comes back.</summary>
internal sealed partial class PeerLine(OutboundHttp http, string url, PeerCredentials? credentials)
{
    /// <summary>An answer is held as a tree, which takes some ten times its size.</summary>
    public const int MaxMegabytes = 32;

    private const int MaxMessage = 400, MaxWarnings = 50;

    private readonly ConcurrentDictionary<string, string> warnings = new();
    private readonly string host = new Uri(url).Authority;

    /// <summary>Only the first of each kind is kept.</summary>
    public void Warn(string kind, string text) => _ = warnings.Count < MaxWarnings && warnings.TryAdd(kind, Safe(text));

    public List<string> TakeWarnings() => [.. warnings.Keys.Order(StringComparer.Ordinal).Select(kind => warnings.TryRemove(kind, out var text) ? text : null).OfType<string>()];

    /// <summary>A peer may quote the request in its errors, with our password or the key in its address.</summary>
    public string Safe(string text)
    {
        var keys = new Uri(url).Query.Split('&').Select(pair => pair.Split('=', 2)[^1]).Where(value => value.Length >= 6).SelectMany(value => new[] { value, Uri.UnescapeDataString(value) });
        text = Excerpt.Printable(keys.Concat([credentials?.Header.Parameter, credentials?.Secret]).OfType<string>().Aggregate(text, (safe, secret) => safe.Replace(secret, "…", StringComparison.Ordinal)));
        return text.Length > MaxMessage ? Excerpt.Printable(text[..MaxMessage]) + "…" : text;
    }

    /// <summary>Parameters without values are left out. <paramref name="answer"/> is the name of the root that is expected.</summary>
    public async Task<XElement> AskAsync(string request, string answer, (string Name, IEnumerable<string> Values)[] parameters, CancellationToken cancellation)
    {
        var query = parameters.Where(each => each.Values.Any()).Select(each => $"&{each.Name}={string.Join(',', each.Values.Select(Uri.EscapeDataString))}");
        var address = $"{url}{(url.Contains('?', StringComparison.Ordinal) ? '&' : '?')}service=SOS&request={request}{(request is "GetCapabilities" ? "" : "&version=2.0.0")}{string.Concat(query)}";
        var download = await DownloadAsync(address, cancellation);
        var (root, unreadable) = Parse(download.Content);
        root = root?.Name.LocalName is "Envelope" ? root.Child("Body").Content() : root;
        if (download.Status is 401 or 403)
        {
            throw new PeerException(PeerFault.Closed, $"{host} answered with status {download.Status}: {(credentials is null ? "it wants a token, or a user and password" : "it does not take the credentials")}.");
        }

        if (root?.DescendantsAndSelf().Take(10).FirstOrDefault(element => element.Name.LocalName is "ExceptionReport" or "ServiceExceptionReport").Content() is { } exception)
        {
            var (code, text) = (exception.Text("exceptionCode") ?? exception.Text("code"), exception.Text());
            var fault = TooMuch().IsMatch($"{code} {text}") ? PeerFault.TooLarge : download.Status >= 500 || code is null or "NoApplicableCode" ? PeerFault.Passing : PeerFault.Refused;
            throw new PeerException(fault, Safe($"{host} refused {request}: {code} {exception.Text("locator")}: {text}"), code);
        }

        return download.Status != 200 ? throw new PeerException(
                download.Status switch { 413 => PeerFault.TooLarge, 408 or 429 or >= 500 => PeerFault.Passing, _ => PeerFault.Refused }, $"{host} answered {request} with status {download.Status}.")
            : root?.Name.LocalName == answer ? root
            : throw new PeerException(PeerFault.Passing, Safe(Html().IsMatch(Encoding.Latin1.GetString(download.Content.AsSpan(0, Math.Min(download.Content.Length, 1000))))
                ? $"{host} answered {request} with a web page. Is the address that of its SOS?"
                : $"{host} answered {request} with something else than {answer}. {unreadable}"));
    }

    /// <summary>What is UTF-8 stays so, since databases hold a mixture. Every other byte is taken for Windows-1252, which includes Latin-1.</summary>
    public static string Mended(ReadOnlySpan<byte> bytes)
    {
        var (western, chars, length) = (CodePagesEncodingProvider.Instance.GetEncoding(1252)!, new char[bytes.Length], 0);
        while (!bytes.IsEmpty)
        {
            var stray = Utf8.ToUtf16(bytes, chars.AsSpan(length), out var used, out var written, replaceInvalidSequences: false) == OperationStatus.Done ? 0 : 1;
            length += written + western.GetChars(bytes.Slice(used, stray), chars.AsSpan(length + written));
            bytes = bytes[(used + stray)..];
        }

        return new(chars, 0, length);
    }

    private async Task<Download> DownloadAsync(string address, CancellationToken cancellation)
    {
        try
        {
            return await http.AskAsync(address, credentials, MaxMegabytes, cancellation);
        }
        catch (InputException failure)
        {
            var fault = (failure as OutboundException)?.Fault switch { OutboundFault.TooLarge => PeerFault.TooLarge, OutboundFault.TooSlow or OutboundFault.Broken => PeerFault.Passing, _ => PeerFault.Closed };
            throw new PeerException(fault, Safe(failure.Message));
        }
    }

    private (XElement? Root, string? Fault) Parse(byte[] content)
    {
        try
        {
            var isUtf8 = Utf8.IsValid(content);
            if (content is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [_, 0, ..] or [0, ..] || (!isUtf8 && OtherEncoding().IsMatch(Encoding.Latin1.GetString(content.AsSpan(0, Math.Min(content.Length, 200))))))
            {
                using var stream = new MemoryStream(content);
                return (XmlInput.Parse(stream, "It"), null);
            }

            var root = XmlInput.Parse(Controls().Replace(Mended(content), " "), "It");
            if (!isUtf8)
            {
                Warn("encoding", $"{host} sends text that is not the UTF-8 that it should be. It was read as Latin-1.");
            }

            return (root, null);
        }
        catch (InputException failure)
        {
            return (null, failure.Message);
        }
    }

    [GeneratedRegex(@"ExceedsSizeLimit|too (large|big|many|much)|exceed\w* (the )?(size|limit|max)|maximum (number|size|period)", RegexOptions.IgnoreCase)]
    private static partial Regex TooMuch();

    [GeneratedRegex("<(!doctype html|html|body)", RegexOptions.IgnoreCase)]
    private static partial Regex Html();

    [GeneratedRegex("""^<\?xml[^>]*encoding\s*=\s*["'](?!utf-?(8|16)|(us-)?ascii)""", RegexOptions.IgnoreCase)]
    private static partial Regex OtherEncoding();

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F]")]
    private static partial Regex Controls();
}
