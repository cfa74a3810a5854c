using System.IO.Compression;
using System.Net;
using Heimdall.ConformanceTests.OgcApi;

namespace Heimdall.ConformanceTests.Portals;

internal sealed class DeliveryTests : ApiFixture
{
    private const string GetMap = "wms?VERSION=1.3.0&REQUEST=GetMap&LAYERS=api_fire&CRS=CRS:84&BBOX=2.8,42.4,2.9,42.5&WIDTH=900&HEIGHT=900&FORMAT=image/png";

    [TestCase(SpotItems, "]}\n")]
    [TestCase("wfs?SERVICE=WFS&VERSION=2.0.0&REQUEST=GetFeature&TYPENAMES=api_spots", "</wfs:FeatureCollection>")]
    [TestCase("wms?SERVICE=WMS&REQUEST=GetCapabilities", "</WMS_Capabilities>")]
    [TestCase(Collections + "/api_spots/tiles/WebMercatorQuad/0/0/0", "Spot 30")]
    public async Task Text_and_vector_tiles_are_compressed_only_when_that_is_asked_for(string address, string expected)
    {
        using var packed = await SendAsync(address, ("Accept-Encoding", "br, gzip"));
        Assert.That((Header(packed, "Content-Encoding"), packed.Headers.Vary.Contains("Accept-Encoding")), Is.EqualTo(("gzip", true)));
        var bytes = await packed.Content.ReadAsByteArrayAsync();
        using var unpacked = new MemoryStream();
        await new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress).CopyToAsync(unpacked);
        Assert.That(System.Text.Encoding.UTF8.GetString(unpacked.ToArray()), Does.Contain(expected));
        Assert.That(BitConverter.ToInt32(bytes, bytes.Length - 4), Is.EqualTo(unpacked.Length), "The stream ends with its length.");
        Assert.That(Header(await SendAsync(address), "Content-Encoding"), Is.Null);
        Assert.That(Header(await SendAsync(address, ("Accept-Encoding", "gzip;q=0")), "Content-Encoding"), Is.Null);
    }

    [Test]
    public async Task Images_are_not_compressed_again() => Assert.That(Header(await SendAsync(GetMap, ("Accept-Encoding", "gzip")), "Content-Encoding"), Is.Null);

    [Test]
    public async Task A_streamed_answer_that_fails_at_once_is_still_a_clean_report_when_compressed()
    {
        using var response = await SendAsync($"{SpotItems}?filter={Escape("beds * 1e308 * 1e308 > 1")}", ("Accept-Encoding", "gzip"));
        Assert.That((response.StatusCode, Header(response, "Content-Encoding")), Is.EqualTo((HttpStatusCode.BadRequest, (string?)null)));
        Assert.That(await response.Content.ReadAsStringAsync(), Does.Contain("out of range"));
    }

    [TestCase(FireMap, "identity")]
    [TestCase(GetMap, "identity")]
    [TestCase("wmts?SERVICE=WMTS&REQUEST=GetCapabilities&Sections=OperationsMetadata", "identity")]
    [TestCase("openapi.json", "gzip")]
    public async Task An_answer_that_the_client_has_is_not_sent_again(string address, string coding)
    {
        var tag = (await SendAsync(address, ("Accept-Encoding", coding))).Headers.ETag!;
        Assert.That(tag.IsWeak, Is.False);
        Assert.That(tag.Equals((await SendAsync(address)).Headers.ETag), Is.EqualTo(coding == "identity"));
        foreach (var (known, status) in new[] { (tag.Tag, HttpStatusCode.NotModified), ($"\"other\", W/{tag.Tag}", HttpStatusCode.NotModified), ("\"other\"", HttpStatusCode.OK) })
        {
            using var response = await SendAsync(address, ("Accept-Encoding", coding), ("If-None-Match", known));
            Assert.That((response.StatusCode, response.Headers.ETag, Header(response, "Access-Control-Allow-Origin")), Is.EqualTo((status, tag, "*")), known);
        }
    }

    [TestCase(FireMap, "identity")]
    [TestCase(SpotItems, "gzip")]
    public async Task Head_gives_the_headers_alone(string address, string coding)
    {
        using var response = await SendAsync(new HttpRequestMessage(HttpMethod.Head, address), ("Accept-Encoding", coding));
        Assert.That((response.StatusCode, (await response.Content.ReadAsByteArrayAsync()).Length), Is.EqualTo((HttpStatusCode.OK, 0)));
    }
}
