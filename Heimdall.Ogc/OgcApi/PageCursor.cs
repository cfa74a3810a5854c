using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Heimdall.Data.Layers;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.OgcApi;

/// <summary>
/// A bookmark as a <c>next</c> link carries it. It fits only the selection and the offset that it was made for:
/// once someone edits the link it is passed over, and the offset alone counts.
/// </summary>
internal sealed record PageCursor(string Selection, long Id, string?[]? Values, long Matched, long? Version)
{
    private const int MaxLength = 2000;

    private static readonly ApiParameter[] Selecting = [ApiParameter.Box, ApiParameter.BoxCrs, ApiParameter.Time, ApiParameter.Filter, ApiParameter.FilterCrs, ApiParameter.SortBy];

    /// <returns>Null when there is no bookmark, or its sort values are too long for a link.</returns>
    public static string? Write(ApiRequest request, long offset, Bookmark? end) => end is { Key: var key, Counts: [var count] }
        && Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(new PageCursor(Digest(request, offset), key.Id, [.. key.Values], count.Matched, count.Version))) is { Length: <= MaxLength } text
        ? text
        : null;

    public static Bookmark? Read(ApiRequest request, long offset)
    {
        try
        {
            return request.Kvp[ApiParameter.Cursor.Name] is { } text
                && JsonSerializer.Deserialize<PageCursor>(Base64Url.DecodeFromChars(text)) is { Values: { } values } cursor && cursor.Selection == Digest(request, offset)
                ? new(0, new(values, cursor.Id), [new(cursor.Matched, cursor.Version)])
                : null;
        }
        catch (Exception failure) when (failure is JsonException or FormatException)
        {
            throw OwsException.Invalid(ApiParameter.Cursor.Name, "The cursor is damaged. Follow a next link as it is given, or leave the cursor out.");
        }
    }

    private static string Digest(ApiRequest request, long offset) => Convert.ToHexString(
        SHA256.HashData(Encoding.UTF8.GetBytes($"{request.CollectionId}\n{offset}\n{string.Join('\n', Selecting.Select(parameter => request.Kvp[parameter.Name]))}")), 0, 6);
}
