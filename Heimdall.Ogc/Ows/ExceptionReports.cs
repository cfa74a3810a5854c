using System.Text;
using System.Xml.Linq;

namespace Heimdall.Ogc.Ows;

/// <summary>The exception formats of OWS Common, and one for addresses that follow no standard.</summary>
internal static class ExceptionReports
{
    public static OwsResponse Ows20(OwsException failure, string serviceVersion) => Report(Xmlns.Ows20, "2.0", failure, serviceVersion);

    public static OwsResponse Ows11(OwsException failure, string serviceVersion) => Report(Xmlns.Ows11, "1.1.0", failure, serviceVersion);

    public static OwsResponse Ows10(OwsException failure, string serviceVersion) => Report(Xmlns.Ows10, "1.0.0", failure, serviceVersion);

    public static OwsResponse Text(OwsException failure) =>
        OwsResponse.Bytes("text/plain; charset=UTF-8", Encoding.UTF8.GetBytes(failure.Message + "\n")) with { Status = failure.Status };

    /// <summary>The report alone, as it also stands inside other documents.</summary>
    public static XElement Element(XNamespace ows, OwsException failure, string version, params XAttribute[] declarations) => new(
        ows + "ExceptionReport",
        declarations,
        new XAttribute("version", version),
        new XElement(
            ows + "Exception",
            new XAttribute("exceptionCode", failure.Code),
            failure.Locator is null ? null : new XAttribute("locator", failure.Locator),
            new XElement(ows + "ExceptionText", failure.Message)));

    private static OwsResponse Report(XNamespace ows, string owsVersion, OwsException failure, string version) =>
        OwsResponse.Document(Element(
            ows,
            failure,
            version,
            new XAttribute(XNamespace.Xmlns + "ows", ows),
            new XAttribute(XNamespace.Xmlns + "xsi", Xmlns.Xsi),
            new XAttribute(Xmlns.Xsi + "schemaLocation", $"{ows} http://schemas.opengis.net/ows/{owsVersion}/owsExceptionReport.xsd"))) with
        { Status = failure.Status };
}
