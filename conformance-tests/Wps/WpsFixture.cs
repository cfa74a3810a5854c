using System.Net;
using System.Xml.Linq;

namespace Heimdall.ConformanceTests.Wps;

/// <summary>Asks one version of WPS as an operator, and holds every document to that version's schema.</summary>
internal abstract class WpsFixture(string path, string schema)
{
    protected HttpClient Client { get; private set; } = null!;

    [OneTimeSetUp]
    public async Task SignInAsync() => Client = (await Shared.ServerAsync()).As("operator", Shared.Password);

    [OneTimeTearDown]
    public void SignOut() => Client.Dispose();

    protected static List<XElement> All(XElement document, string name) => [.. document.DescendantsAndSelf().Where(element => element.Name.LocalName == name)];

    protected static XElement One(XElement document, string name) => All(document, name).Single();

    /// <summary>XML is posted; anything else is a query, or a whole address.</summary>
    protected Task<HttpResponseMessage> SendAsync(string request) => request.StartsWith('<')
        ? Client.PostAsync(path, new StringContent(request, null, "text/xml"))
        : Client.GetAsync(request.StartsWith("http", StringComparison.Ordinal) ? request : $"{path}?{request}");

    protected async Task<string> TextAsync(string request, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var response = await SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        return response.StatusCode == expected ? text : throw new AssertionException($"The status is {response.StatusCode}:\n{text}");
    }

    protected async Task<XElement> ValidAsync(string request, HttpStatusCode expected = HttpStatusCode.OK)
    {
        var text = await TextAsync(request, expected);
        await OfficialSchemas.ValidateAsync(text, schema);
        return XElement.Parse(text, LoadOptions.PreserveWhitespace);
    }

    protected async Task<string?> CodeAsync(string request) => (string?)One(await ValidAsync(request, HttpStatusCode.BadRequest), "Exception").Attribute("exceptionCode");

    protected async Task<XElement> UntilAsync(string request, string sign)
    {
        await Assert.ThatAsync(() => TextAsync(request), Does.Contain(sign).After(60_000, 100));
        return await ValidAsync(request);
    }
}
