using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Security.Cryptography.Xml;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Heimdall.Domain.Faults;

namespace Heimdall.Ogc.Cap;

/// <summary>
/// Gives a message its bytes, with an enveloped signature if there is a key. <see cref="SignedXml"/> is not used, because it has no ECDSA.
/// </summary>
internal sealed class CapSigner
{
    private const string Methods = "http://www.w3.org/2001/04/xmldsig-more#";
    private const int LeastRsaBits = 2048;

    private static readonly XNamespace Dsig = SignedXml.XmlDsigNamespaceUrl;

    private readonly X509Certificate2? certificate;
    private readonly List<string> chain;

    private CapSigner(X509Certificate2? certificate, List<string> chain) => (this.certificate, this.chain) = (certificate, chain);

    public static CapSigner Unsigned { get; } = new(null, []);

    /// <summary>The signer's certificate comes first, and may be followed by those that issued it.</summary>
    public static CapSigner FromPem(string certificates, string key)
    {
        try
        {
            var all = new X509Certificate2Collection();
            all.ImportFromPem(certificates);
            var own = all.Count > 0 ? X509Certificate2.CreateFromPem(certificates, key) : throw new InputException("The certificate's file holds no certificate in PEM form.");
            using var rsa = own.GetRSAPrivateKey();
            using var ecdsa = own.GetECDsaPrivateKey();
            return ecdsa is not null || rsa?.KeySize >= LeastRsaBits ? new(own, [.. all.Select(each => Convert.ToBase64String(each.RawData))])
                : throw new InputException($"The signing key must be ECDSA, or RSA of at least {LeastRsaBits} bits.");
        }
        catch (Exception failure) when (failure is CryptographicException or ArgumentException)
        {
            throw new InputException("The signing key must be the certificate's own private key, RSA or ECDSA, in PEM form and without a password.");
        }
    }

    /// <summary>In UTF-8. A carriage return is written as a reference, which a parser does not change.</summary>
    public static byte[] Bytes(XElement root, bool indent)
    {
        using var bytes = new MemoryStream();
        using (var writer = XmlWriter.Create(bytes, new() { Encoding = new UTF8Encoding(false), Indent = indent, NewLineChars = "\n", NewLineHandling = NewLineHandling.Entitize }))
        {
            root.Save(writer);
        }

        return bytes.ToArray();
    }

    /// <summary>Bytes that were written here, with all the white space that a signature covers.</summary>
    public static XElement Parse(byte[] written)
    {
        using var reader = XmlReader.Create(new MemoryStream(written));
        return XElement.Load(reader, LoadOptions.PreserveWhitespace);
    }

    public byte[] Write(XElement alert)
    {
        var plain = Bytes(alert, indent: true);
        if (certificate is null)
        {
            return plain;
        }

        static XElement Algorithm(string name, string uri) => new(Dsig + name, new XAttribute("Algorithm", uri));

        using var rsa = certificate.GetRSAPrivateKey();
        using var ecdsa = certificate.GetECDsaPrivateKey();
        var message = Parse(plain);
        var signed = new XElement(
            Dsig + "SignedInfo",
            Algorithm("CanonicalizationMethod", SignedXml.XmlDsigExcC14NTransformUrl),
            Algorithm("SignatureMethod", Methods + (rsa is null ? "ecdsa-sha256" : "rsa-sha256")),
            new XElement(
                Dsig + "Reference",
                new XAttribute("URI", ""),
                new XElement(Dsig + "Transforms", Algorithm("Transform", SignedXml.XmlDsigEnvelopedSignatureTransformUrl), Algorithm("Transform", SignedXml.XmlDsigExcC14NTransformUrl)),
                Algorithm("DigestMethod", SignedXml.XmlDsigSHA256Url),
                new XElement(Dsig + "DigestValue", Convert.ToBase64String(Digest(message)))));
        var value = rsa?.SignHash(Digest(signed), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1) ?? ecdsa!.SignHash(Digest(signed));
        message.Add(new XElement(
            Dsig + "Signature",
            signed,
            new XElement(Dsig + "SignatureValue", Convert.ToBase64String(value)),
            new XElement(Dsig + "KeyInfo", new XElement(Dsig + "X509Data", chain.Select(each => new XElement(Dsig + "X509Certificate", each))))));
        return Bytes(message, indent: false);
    }

    /// <summary>Of the exclusive canonical form, which is the same wherever the element stands.</summary>
    private static byte[] Digest(XElement element)
    {
        using var reader = XmlReader.Create(new MemoryStream(Bytes(element, indent: false)));
        var document = new XmlDocument { PreserveWhitespace = true };
        document.Load(reader);
        var canonical = new XmlDsigExcC14NTransform();
        canonical.LoadInput(document);
        using var hash = SHA256.Create();
        return canonical.GetDigestedOutput(hash);
    }
}
