namespace Heimdall.Ogc.Ows;

/// <summary>The address from which every link is built. It never comes from a request's headers, which anyone can forge.</summary>
internal sealed class PublicAddress(Func<string> resolve)
{
    // Resolved late, because the port may not be known until the server listens.
    private readonly Lazy<string> root = new(() => resolve().TrimEnd('/'));

    public string Root => root.Value;
}
