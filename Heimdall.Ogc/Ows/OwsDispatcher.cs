using System.Text;
using Heimdall.Data.Xml;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Operation;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Heimdall.Ogc.Ows;

/// <summary>
/// The pipeline of every request: identify the caller, read the key-value pairs or the XML, hand them to the service or
/// the handler of the path, write its answer. Every failure on the way leaves through here, in that handler's format.
/// </summary>
internal sealed partial class OwsDispatcher(
    IEnumerable<IOwsService> services, ISignIn signIn, PublicAddress address, Limits limits, ILogger<OwsDispatcher> log)
{
    public const string PrivatePath = "/private";

    public IReadOnlyList<IOwsService> Services { get; } = [.. services];

    /// <summary>With no handler given, the request names a service. A private request is challenged unless it is signed in.</summary>
    public async Task DispatchAsync(HttpContext context, IRequestHandler? handler, bool isPrivate)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        deadline.CancelAfter(TimeSpan.FromSeconds(limits.QuerySeconds));
        var request = new OwsRequest(new Kvp(), null, Caller.Anonymous, address.Root + (isPrivate ? PrivatePath : ""), context.Request.Headers)
        {
            RouteValues = context.Request.RouteValues,
            Method = context.Request.Method,
        };
        try
        {
            request = request with { Kvp = new Kvp(context.Request.QueryString.Value) };
            request = request with { Caller = await signIn.IdentifyAsync(context) };
            if (isPrivate && !request.Caller.IsSignedIn)
            {
                throw new AccessDeniedException("Sign in to use this address.");
            }

            request = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method) ? request : await WithBodyAsync(request, context.Request, handler, deadline.Token);
            CrossSite.RefuseForgery(context.Request, request);
            handler ??= Choose(request) ?? throw (request.Service is null
                ? OwsException.Missing("service")
                : OwsException.Invalid("service", $"There is no service {Excerpt.Of(request.Service)}. There are: {string.Join(", ", Services.Select(known => known.Name))}."));
            var response = await handler.HandleAsync(request, deadline.Token);
            if (response.IsEndless)
            {
                deadline.CancelAfter(Timeout.InfiniteTimeSpan);
            }

            await Delivery.SendAsync(context, response, request.Caller.IsSignedIn, deadline.Token);
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // The client hung up, and there is nobody to tell.
        }
        catch (Exception failure)
        {
            var report = deadline.IsCancellationRequested
                ? new OwsException(OwsException.NoApplicableCode, $"The request took more than {limits.QuerySeconds} s. Ask for less at a time.", status: StatusCodes.Status503ServiceUnavailable)
                : failure is NotFoundException && handler is not (null or IOwsService) ? OwsException.NotFound(failure.Message)
                : OwsException.From(failure, request.Caller.IsSignedIn);
            var hasBegun = context.Response.HasStarted || context.Response.BodyWriter is { CanGetUnflushedBytes: true, UnflushedBytes: > 0 };
            if (hasBegun || report.Status >= StatusCodes.Status500InternalServerError)
            {
                LogFailure(log, failure, context.Request.Path);
            }

            if (hasBegun)
            {
                context.Abort();
                return;
            }

            await RefuseAsync(context, report, (handler ?? Choose(request))?.Report(report, request) ?? ExceptionReports.Ows11(report, "2.0.0"), request.Caller.IsSignedIn);
        }
    }

    private IOwsService? Choose(OwsRequest request) => Services.FirstOrDefault(service =>
        request.Service is { } name ? service.Name.Equals(name, StringComparison.OrdinalIgnoreCase) : service.Recognises(request));

    private static async Task<OwsRequest> WithBodyAsync(OwsRequest request, HttpRequest http, IRequestHandler? handler, CancellationToken cancellation)
    {
        using var body = new MemoryStream();
        await http.Body.CopyToAsync(body, cancellation);
        if (body.Length == 0)
        {
            return request;
        }

        var bytes = body.GetBuffer().AsMemory(0, (int)body.Length);
        if (handler is { ReadsOwnBody: true })
        {
            return request with { Body = bytes };
        }

        // curl and others label any body as a form, so the bytes decide.
        if (http.HasFormContentType && bytes.Span.TrimStart(" \t\r\n"u8) is [not ((byte)'<' or >= 0xEF), ..])
        {
            return request with { Kvp = new Kvp(http.QueryString.Value, Encoding.UTF8.GetString(bytes.Span)) };
        }

        try
        {
            body.Position = 0;
            return request with { Xml = XmlInput.Parse(body, "The request") };
        }
        catch (InputException mistake)
        {
            throw new OwsException("OperationParsingFailed", mistake.Message);
        }
    }

    private static Task RefuseAsync(HttpContext context, OwsException report, OwsResponse response, bool isSignedIn)
    {
        context.Response.Clear();
        if (report.Status == StatusCodes.Status401Unauthorized)
        {
            // Whatever form the service gave the report, only this status makes a client ask its user to sign in.
            response = response with { Status = report.Status, Headers = [("WWW-Authenticate", "Basic realm=\"Heimdall\", charset=\"UTF-8\"")] };
        }

        return Delivery.SendAsync(context, response, isSignedIn, context.RequestAborted);
    }

    [LoggerMessage(100, LogLevel.Error, "A request to {Path} failed")]
    private static partial void LogFailure(ILogger logger, Exception failure, PathString path);
}
