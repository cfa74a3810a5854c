using System.IO.Compression;
using System.IO.Pipelines;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace Heimdall.Ogc.Ows;

/// <summary>Puts an answer on the wire: says who may keep it, answers 304 when the client has it already, and compresses it when asked to.</summary>
internal static class Delivery
{
    public const int ProxySeconds = 10;

    // Less than this fits in one packet as it is.
    private const int LeastToCompress = 1024;

    // Unless given an age, QGIS keeps an answer for a day, and would show yesterday's fire.
    private const string Revalidated = "private, no-cache, max-age=0";

    private static readonly string Shared = $"public, max-age=0, s-maxage={ProxySeconds}";

    public static async Task SendAsync(HttpContext context, OwsResponse response, bool isSignedIn, CancellationToken cancellation)
    {
        var (http, headers) = (context.Response, context.Response.Headers);
        var isRead = response.Status == StatusCodes.Status200OK && (HttpMethods.IsGet(context.Request.Method) || HttpMethods.IsHead(context.Request.Method));
        var isShared = isRead && response.IsForProxies && !isSignedIn;
        var isCompressible = !response.IsEndless && IsCompressible(response.ContentType) && response.Length is null or >= LeastToCompress;
        var isCompressed = isCompressible && AcceptsGzip(context.Request.Headers.AcceptEncoding);

        headers.CacheControl = isShared ? Shared : Revalidated;
        headers.Vary = isCompressible ? "Accept, Accept-Encoding, Authorization" : "Accept, Authorization";
        headers.XContentTypeOptions = "nosniff";
        if (isSignedIn)
        {
            CrossSite.ForbidEmbedding(headers);
        }

        foreach (var (name, value) in response.Headers)
        {
            headers[name] = value;
        }

        if ((isRead || response.Revision is not null) && response.Body is { Tag: var own })
        {
            var tag = response.Revision is { } revision ? $"\"{revision}.{own[1..]}" : own;
            headers.ETag = isCompressed ? $"{tag[..^1]}-gzip\"" : tag;

            // Proxies that compress weaken the tag or add to it, so only its middle is looked for.
            if (isRead && context.Request.Headers.IfNoneMatch.ToString() is var known && (known == "*" || known.AsSpan().Contains(tag.AsSpan(1, tag.Length - 2), StringComparison.Ordinal)))
            {
                http.StatusCode = StatusCodes.Status304NotModified;
                return;
            }
        }

        (http.StatusCode, http.ContentType) = (response.Status, response.ContentType);
        if (!isCompressed)
        {
            http.ContentLength = response.Length;
            await response.WriteAsync(http.BodyWriter, cancellation);
            return;
        }

        headers.ContentEncoding = "gzip";
        if (response.Body is { Gzipped: var gzipped })
        {
            http.ContentLength = gzipped.Length;
            await http.BodyWriter.WriteAsync(gzipped, cancellation);
            return;
        }

        // These are closed only on success: closing writes the end of the stream, and half an answer would then look whole.
        var pipe = PipeWriter.Create(new GZipStream(http.Body, CompressionLevel.Fastest, leaveOpen: true), new StreamPipeWriterOptions(minimumBufferSize: 1 << 16));
        await response.WriteAsync(pipe, cancellation);
        await pipe.FlushAsync(cancellation);
        await pipe.CompleteAsync();
    }

    /// <summary>Images and archives are compressed already.</summary>
    public static bool IsCompressible(string contentType) =>
        contentType.StartsWith("text/", StringComparison.Ordinal)
        || contentType.Contains("json", StringComparison.Ordinal)
        || contentType.Contains("xml", StringComparison.Ordinal)
        || contentType.Contains("gml", StringComparison.Ordinal)
        || contentType.EndsWith("vector-tile", StringComparison.Ordinal);

    private static bool AcceptsGzip(StringValues header) =>
        header.Count > 0 && StringWithQualityHeaderValue.TryParseList(header, out var codings)
        && codings.Any(coding => coding.Value.Equals("gzip", StringComparison.OrdinalIgnoreCase) && coding.Quality is not 0);
}
