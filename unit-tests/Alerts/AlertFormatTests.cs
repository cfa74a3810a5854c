using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Heimdall.ConformanceTests.Harness;
using Heimdall.Data.Alerts;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Compact;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Cap;
using Heimdall.UnitTests.Cap;

namespace Heimdall.UnitTests.Alerts;

internal sealed class AlertFormatTests
{
    private static readonly DateTimeOffset Now = new(2024, 7, 1, 14, 30, 0, TimeSpan.FromHours(2));

    private static readonly Draft Flood = new("flood", "2")
    {
        Status = AlertStatus.Exercise,
        Purpose = Purpose.Update,
        Scope = AlertScope.Private,
        Addresses = ["fire brigade", "police"],
        Sender = "Civil Protection",
        Event = AlertEvent.Flood,
        Instruction = new("Πάνω\r\n\tاصعد 水 <&> ", "el"),
        Areas = [new("Salt") { Polygons = [[new(42, 2), new(43, 2), new(43, 3), new(42, 2)]] }, new("Girona") { Geocodes = [new("INE", "17079")] }],
    };

    [Test]
    public void The_envelope_is_valid_and_has_the_status_and_the_recipients()
    {
        var envelope = CapSigner.Parse(AlertFormat.Named("EDXL").Write(Sent()));
        string[] Values(string name) => [.. envelope.Descendants(envelope.Name.Namespace + name).Select(each => each.Value)];
        Assert.That(Values("distributionStatus").Concat(Values("distributionType")).Concat(Values("explicitAddressValue")), Is.EqualTo(["Exercise", "Update", .. Flood.Addresses]));
        Assert.That(CapReader.Read(envelope).Alerts.Single().Identifier, Is.EqualTo("flood.2"));
        Schemas.Validate(envelope, Schemas.Of(Checkout.Reference("xsd/entry/edxl-de-1.0.xsd")));
    }

    [Test]
    public void Json_has_caps_names_and_the_areas_as_geojson()
    {
        var json = JsonNode.Parse(AlertFormat.Json.Write(Sent()))!;
        Assert.That($"{json["msgType"]} {json["sent"]} {json["references"]![0]!["identifier"]} {json["info"]![0]!["area"]![0]!["polygon"]![0]}", Is.EqualTo("Update 2024-07-01T14:30:00+02:00 flood.1 42,2 43,2 43,3 42,2"));
        var features = json["areas"]!["features"]!;
        Assert.That(features[0]!["geometry"]!["coordinates"]!.ToJsonString(), Does.Contain("[2,42],[3,43]"), "Longitude comes first, and the ring runs anticlockwise.");
        Assert.That(features[1]!.ToJsonString(), Is.EqualTo("""{"type":"Feature","geometry":null,"properties":{"areaDesc":"Girona","geocode":[{"valueName":"INE","value":"17079"}]}}"""));
    }

    [Test]
    public void A_compact_reference_is_the_hash_of_the_names_in_cap() =>
        Assert.That(CompactReader.Read(AlertFormat.Compact.Write(Sent())).Draft.References.Single(), Is.EqualTo(Convert.ToHexStringLower(SHA256.HashData("Civil_Protection,flood.1"u8))[..12]));

    [Test]
    public void An_unknown_format_is_refused() => Assert.That(() => AlertFormat.Named("pdf"), Throws.TypeOf<InputException>().With.Message.Contain("compact"));

    [Test]
    public void A_key_that_cannot_sign_is_refused()
    {
        using ECDsa own = ECDsa.Create(), other = ECDsa.Create();
        using var weak = RSA.Create(1024);
        using var certificate = new CertificateRequest("CN=a", own, HashAlgorithmName.SHA256).CreateSelfSigned(Now, Now.AddYears(50));
        using var weakly = new CertificateRequest("CN=a", weak, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1).CreateSelfSigned(Now, Now.AddYears(50));
        var pem = certificate.ExportCertificatePem();
        foreach (var (given, key) in new[] { (pem, other.ExportPkcs8PrivateKeyPem()), (pem, own.ExportSubjectPublicKeyInfoPem()), (pem, ""), ("", own.ExportPkcs8PrivateKeyPem()), (weakly.ExportCertificatePem(), weak.ExportPkcs8PrivateKeyPem()) })
        {
            Assert.Throws<InputException>(() => CapSigner.FromPem(given, key));
        }
    }

    [Test]
    public async Task Xmlsec_accepts_the_signature_alone_and_from_the_envelope_and_not_a_changed_byte([Values] bool isRsa)
    {
        using AsymmetricAlgorithm key = isRsa ? RSA.Create(2048) : ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = (key is RSA rsa ? new CertificateRequest("CN=a", rsa, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1) : new("CN=a", (ECDsa)key, HashAlgorithmName.SHA256)).CreateSelfSigned(Now, Now.AddYears(50));
        var sent = Sent(CapSigner.FromPem(certificate.ExportCertificatePem(), key.ExportPkcs8PrivateKeyPem()));
        var (text, envelope) = (Encoding.UTF8.GetString(sent.Cap), Encoding.UTF8.GetString(AlertFormat.Edxl.Write(sent)));
        var folder = Directory.CreateTempSubdirectory().FullName;
        async Task<bool> VerifiesAsync(string document)
        {
            await File.WriteAllTextAsync(Path.Combine(folder, "trusted.pem"), certificate.ExportCertificatePem());
            await File.WriteAllTextAsync(Path.Combine(folder, "alert.xml"), document);
            using var xmlsec = System.Diagnostics.Process.Start(new System.Diagnostics.ProcessStartInfo("xmlsec1", ["--verify", "--trusted-pem", "trusted.pem", "alert.xml"]) { WorkingDirectory = folder, RedirectStandardError = true })!;
            await TestContext.Out.WriteAsync(await xmlsec.StandardError.ReadToEndAsync());
            await xmlsec.WaitForExitAsync();
            return xmlsec.ExitCode == 0;
        }

        try
        {
            Assert.That(await VerifiesAsync(text));
            Assert.That(await VerifiesAsync(envelope[envelope.IndexOf("<alert ", StringComparison.Ordinal)..envelope.IndexOf("</embeddedXMLContent>", StringComparison.Ordinal)]));
            Assert.That(await VerifiesAsync(text.Replace("17079", "17078", StringComparison.Ordinal)), Is.False);
            Assert.That(XElement.Parse(text).Descendants(CapWriter.Cap + "instruction").First().Value, Does.EndWith(Flood.Instruction!.Text));
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static SentAlert Sent(CapSigner? signer = null)
    {
        var alert = new AlertComposer(new()).Compose(Flood, new("flood.2", Now, "https://example.org/cap/alerts/flood.2", null, [new(Flood.Sender!, "flood.1", Now.AddHours(-1))], []));
        return new(new(1, alert.Identifier, Flood, 0, Visibility.Public), alert, (signer ?? CapSigner.Unsigned).Write(CapWriter.Write(alert)), [], [], "https://example.org");
    }
}
