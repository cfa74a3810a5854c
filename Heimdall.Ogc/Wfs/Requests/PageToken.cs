using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Heimdall.Data.Layers;

namespace Heimdall.Ogc.Wfs.Requests;

/// <summary>
/// A bookmark as a <c>next</c> link carries it. It only saves work: the link has its STARTINDEX too, and that alone
/// counts when someone has edited the link's query or start, or damaged the token. It holds nothing secret and opens nothing.
/// </summary>
internal static class PageToken
{
    public const string Key = "PAGE";

    private const int MaxLength = 2000;

    private static readonly JsonSerializerOptions Strict = new() { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    /// <returns>Null when the sort values are too long for a link.</returns>
    public static string? Write(GetFeature next, Bookmark bookmark)
    {
        var body = Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(bookmark));
        return body.Length <= MaxLength ? $"{body}.{Checksum(next, body)}" : null;
    }

    public static Bookmark? Read(GetFeature request)
    {
        try
        {
            return request.Page?.Split('.') is [var body, var checksum] && checksum == Checksum(request, body)
                && JsonSerializer.Deserialize<Bookmark>(Base64Url.DecodeFromChars(body), Strict) is { } bookmark && bookmark.Counts.All(count => count is not null)
                ? bookmark
                : null;
        }
        catch (Exception failure) when (failure is FormatException or JsonException)
        {
            return null;
        }
    }

    private static string Checksum(GetFeature request, string body) => Base64Url.EncodeToString(
        SHA256.HashData(Encoding.UTF8.GetBytes($"{body} {request.StartIndex} {string.Concat(KvpSelection.Write(request.Selection))}")).AsSpan(0, 9));
}
