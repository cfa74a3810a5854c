using Heimdall.Domain.Access;
using Microsoft.AspNetCore.Http;

namespace Heimdall.Ogc.Ows;

internal interface ISignIn
{
    /// <summary>Who sent a request. Wrong credentials are denied, and never fall back to anonymous.</summary>
    Task<Caller> IdentifyAsync(HttpContext context);
}
