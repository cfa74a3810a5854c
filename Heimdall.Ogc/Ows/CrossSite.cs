using Microsoft.AspNetCore.Http;

namespace Heimdall.Ogc.Ows;

/// <summary>
/// What pages of other sites may do. They may read whatever is public, and may sign in with an Authorization header of their
/// own. They get nothing from a password that the browser remembers and adds to their requests: the origin is allowed as
/// <c>*</c>, with which a browser withholds such answers; the answers cannot be embedded; and the requests change nothing.
/// </summary>
internal static class CrossSite
{
    private static readonly string[] ReadingVerbs = ["Get", "Describe", "List"];

    private static readonly string[] FormTypes = ["text/plain", "application/x-www-form-urlencoded", "multipart/form-data"];

    /// <summary>The CORS middleware. Its headers are the same whatever the origin, so that a cached answer serves every portal.</summary>
    public static Task AllowAsync(HttpContext context, RequestDelegate next)
    {
        // Added at the last moment, since reporting a failure clears the headers.
        context.Response.OnStarting(
            static state =>
            {
                var headers = (IHeaderDictionary)state;
                headers.AccessControlAllowOrigin = "*";
                headers.AccessControlExposeHeaders = "*";
                return Task.CompletedTask;
            },
            context.Response.Headers);
        if (!HttpMethods.IsOptions(context.Request.Method))
        {
            return next(context);
        }

        context.Response.StatusCode = StatusCodes.Status204NoContent;
        context.Response.Headers.AccessControlAllowMethods = "GET, HEAD, POST, PUT, PATCH, DELETE";

        // The wildcard stands for every header but this one.
        context.Response.Headers.AccessControlAllowHeaders = "Authorization, *";
        context.Response.Headers.AccessControlMaxAge = "7200";
        return Task.CompletedTask;
    }

    /// <summary>Images, scripts and frames are loaded without CORS, and with remembered credentials.</summary>
    public static void ForbidEmbedding(IHeaderDictionary headers)
    {
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers.XFrameOptions = "SAMEORIGIN";
    }

    /// <summary>Refuses what a form or a link on another site could make a signed-in browser send, unless it only reads.</summary>
    public static void RefuseForgery(HttpRequest http, OwsRequest request)
    {
        if (request.Caller.IsSignedIn && !OnlyReads(http, request) && IsForeign(http, request.Address) && !WasPreflighted(http))
        {
            throw new OwsException(
                OwsException.NoApplicableCode,
                "A page of another site cannot do this with a password that the browser may have remembered. Send a Bearer token, or post with an XML or JSON Content-Type.",
                status: StatusCodes.Status403Forbidden);
        }
    }

    /// <summary>The method alone does not settle it, since WFS can lock features and drop stored queries by GET.</summary>
    private static bool OnlyReads(HttpRequest http, OwsRequest request) =>
        (HttpMethods.IsGet(http.Method) || HttpMethods.IsHead(http.Method))
        && (request.Operation is not { } operation
            || (ReadingVerbs.Any(verb => operation.StartsWith(verb, StringComparison.OrdinalIgnoreCase)) && !operation.Contains("Lock", StringComparison.OrdinalIgnoreCase)));

    /// <summary>Browsers say so themselves over HTTPS. Programs send none of these headers.</summary>
    private static bool IsForeign(HttpRequest http, string address)
    {
        if (http.Headers["Sec-Fetch-Site"] is [{ } site])
        {
            return site is not ("same-origin" or "none");
        }

        return (http.Headers.Origin.Count > 0 ? http.Headers.Origin : http.Headers.Referer) is [{ } sender, ..]
            && !(Uri.TryCreate(sender, UriKind.Absolute, out var page) && (page.Authority == new Uri(address).Authority || page.Authority == http.Host.Value));
    }

    /// <summary>A browser asks before it sends a token, or a method or a type that no form has, and the answer forbids remembered credentials.</summary>
    private static bool WasPreflighted(HttpRequest http) =>
        http.Headers.Authorization.ToString().StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase)
        || HttpMethods.IsPut(http.Method) || HttpMethods.IsPatch(http.Method) || HttpMethods.IsDelete(http.Method)
        || (HttpMethods.IsPost(http.Method) && http.ContentType is { Length: > 0 } type && !FormTypes.Any(form => type.Contains(form, StringComparison.OrdinalIgnoreCase)));
}
