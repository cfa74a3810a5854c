using System.Text;
using System.Xml.Linq;

namespace Heimdall.Ogc.Ows;

/// <summary>The exception formats of OWS Common, and one for addresses that follow no standard.</summary>
internal static class ExceptionReports
{
    public static OwsResponse Ows11(OwsException failure, string serviceVersion) =>
        Report(Xmlns.Ows11, "http://schemas.opengis.net/ows/1.1.0/owsExceptionReport.xsd", failure, serviceVersion);

    public static OwsResponse Ows10(OwsException failure, string serviceVersion) =>
        Report(Xmlns.Ows10, "http://schemas.opengis.net/ows/1.0.0/owsExceptionReport.xsd", failure, serviceVersion);

    public static OwsResponse Text(OwsException failure) =>
        OwsResponse.Bytes("text/plain; charset=UTF-8", Encoding.UTF8.GetBytes(failure.Message + "\n")) with { Status = failure.Status };

    private static OwsResponse Report(XNamespace ows, string schema, OwsException failure, string version) =>
        OwsResponse.Document(new XElement(
            ows + "ExceptionReport",
            new XAttribute(XNamespace.Xmlns + "ows", ows),
            new XAttribute(XNamespace.Xmlns + "xsi", Xmlns.Xsi),
            new XAttribute(Xmlns.Xsi + "schemaLocation", $"{ows} {schema}"),
            new XAttribute("version", version),
            new XElement(
                ows + "Exception",
                new XAttribute("exceptionCode", failure.Code),
                failure.Locator is null ? null : new XAttribute("locator", failure.Locator),
                new XElement(ows + "ExceptionText", failure.Message)))) with
        { Status = failure.Status };
}
