using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Heimdall.ConformanceTests.Alerts;
using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.AlertFormats;

internal sealed class WordsAndFormatsTests
{
    /// <summary>The example of the manual.</summary>
    private static readonly byte[] Fire = Convert.FromHexString("0125189242215259db6a02424c454b51099546682a148781334150a43c0000000592cd3114fa41144e00000001d4dbdb1cdbdb9840921d29b6");

    [Test]
    public async Task The_server_puts_a_compact_alert_into_words_and_refuses_a_damaged_one()
    {
        var server = await Shared.ServerAsync();
        async Task<(HttpStatusCode Status, JsonNode Body)> PostAsync(string language, byte[] bytes)
        {
            // As curl labels them unless it is told otherwise.
            using var content = new ByteArrayContent(bytes) { Headers = { { "Content-Type", "application/x-www-form-urlencoded" } } };
            using var response = await server.Anonymous.PostAsync($"cap/compact?language={language}", content);
            return (response.StatusCode, JsonNode.Parse(await response.Content.ReadAsStringAsync())!);
        }

        var (_, answer) = await PostAsync("CA", Fire);
        Assert.That($"{answer["headline"]}", Is.EqualTo("Incendi forestal – Solsona. Evacueu la zona"));
        Assert.That($"{answer["fields"]!["responseType"]} {answer["fields"]!["area"]!["circle"]![0]}", Is.EqualTo("Evacuate 41.99,1.52 5.002"));
        foreach (var (language, bytes, cause) in new[] { ("ca", Fire[..^1], "checksum"), ("ca", [], "empty"), ("eu", Fire, "no phrases") })
        {
            var (status, body) = await PostAsync(language, bytes);
            Assert.That($"{status} {body["errors"]![0]!["detail"]}", Does.StartWith("BadRequest").And.Contain(cause));
        }
    }

    [Test]
    public async Task Phrases_are_written_out_edited_and_used_by_a_receiver()
    {
        var (folder, file) = (Scratch.NewFolder(), Scratch.Write("alert.bin", Fire));
        var site = new Site($"""<phrases folder="{folder}"/>""");
        await File.WriteAllTextAsync(Path.Combine(folder, "ca-ES.txt"), "event.ForestFire = Foc al bosc, perillós\r\n", Encoding.Latin1);
        Assert.That((await site.RunAsync("alert", "phrases", folder)).Succeeded().Output, Does.Contain("Kept").And.Contain("de-DE.txt"));
        Assert.That((await site.RunAsync("alert", "decode", file, "--language", "ca")).Succeeded().Output, Does.StartWith("Foc al bosc, perillós – Solsona.").And.Contain("41.99,1.52 5.002 km"));

        await File.WriteAllTextAsync(Path.Combine(folder, "fr-FR.txt"), "onset = Début.");
        Assert.That((await site.RunAsync("serve", "--port", "0")).Refusal(), Does.Contain("fr-FR.txt").And.Contain("onset"));
    }

    [Test]
    public async Task A_bad_key_stops_the_start()
    {
        var pem = Scratch.Write("alerts.pem", "Not a key");
        Assert.That((await new Site($"""<signing certificate="{pem}" key="{pem}"/>""").RunAsync("serve", "--port", "0")).Refusal(), Does.Contain("PEM"));
    }

    [Test]
    public async Task A_sent_alert_is_signed_valid_and_in_the_configured_languages()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=Agency", key, HashAlgorithmName.SHA256).CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        var trusted = Scratch.Write("alerts.crt", certificate.ExportCertificatePem());
        var site = new Site($"""<phrases languages="ca es"/><signing certificate="{trusted}" key="{Scratch.Write("alerts.key", key.ExportECPrivateKeyPem())}"/>""");
        await using var server = await site.ServeAsync();
        await site.AddUserAsync("operator", "operator", Shared.Password);
        var alert = await new AlertClient(server) { Language = "ca" }.IssueAsync(("instruction", "Πάνω\r\n\tاصعد"));

        using var client = alert.Json.Http();
        var cap = await client.GetStringAsync($"IG/getCap/ca/{alert.Incident}:{alert.Message}");
        Assert.That(XElement.Parse(cap).Descendants(AlertClient.Cap + "language").Select(each => each.Value), Is.EqualTo("ca-ES es-ES".Split(' ')));
        (await Programs.RunAsync("xmlsec1", "--verify", "--trusted-pem", trusted, Scratch.Write("alert.xml", cap))).Succeeded();
        await OfficialSchemas.ValidateAsync(cap, "cap");
    }
}
