using System.Diagnostics;

namespace Heimdall.ConformanceTests.Harness;

/// <summary>Validates documents against the OGC's schemas in the reference material, offline, with xmllint.</summary>
internal static class OfficialSchemas
{
    /// <summary><paramref name="entry"/> names a file in <c>xsd/entry</c>. Features also need their DescribeFeatureType answer.</summary>
    public static Task ValidateAsync(string document, string entry, string? featureSchema = null)
    {
        var schema = Checkout.Reference($"xsd/entry/{entry}.xsd");
        if (featureSchema is not null)
        {
            var entryNamespace = System.Xml.Linq.XElement.Load(schema).Attribute("targetNamespace")!.Value;
            schema = Scratch.Write("both.xsd", $"""
                <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
                  <xs:import namespace="{entryNamespace}" schemaLocation="{new Uri(schema).AbsoluteUri}"/>
                  <xs:import namespace="urn:heimdall:features" schemaLocation="{Scratch.Write("features.xsd", featureSchema)}"/>
                </xs:schema>
                """);
        }

        return LintAsync(document, "--schema", schema);
    }

    /// <summary>For the documents that name a DTD instead.</summary>
    public static Task ValidateByDoctypeAsync(string document) => LintAsync(document, "--valid");

    private static async Task LintAsync(string document, params string[] how)
    {
        var start = new ProcessStartInfo("xmllint", ["--nonet", "--noout", .. how, Scratch.Write("document.xml", document)]);
        start.Environment["XML_CATALOG_FILES"] = Checkout.Reference("xsd/catalog.xml");
        var outcome = await Programs.RunAsync(start);
        var problems = outcome.Errors.Split('\n').Where(line => !line.Contains("Skipping import", StringComparison.Ordinal)).Take(20);
        Assert.That(outcome.ExitCode, Is.Zero, $"{string.Join('\n', problems)}\n{document[..Math.Min(document.Length, 2000)]}");
    }
}
