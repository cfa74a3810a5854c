using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Processes;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wps;

/// <summary>WPS 2.0, with its Dismiss extension. Literals and boxes are XML unless they are asked for as plain text.</summary>
internal sealed class Wps20(ServiceIdentity identity) : WpsVersion("2.0.0", "/wps2", "http://www.opengis.net/wps/2.0", Xmlns.Ows20, "2.0/wps.xsd", identity)
{
    private const string Xml = "text/xml";
    private const string Plain = "text/plain";

    public override bool StatusHasOutputs => false;

    private static XAttribute[] Options => Attributes(("jobControlOptions", "sync-execute async-execute dismiss"), ("outputTransmission", "value reference"));

    public override Execution Read(ExecutionReader reader, OwsRequest request) =>
        reader.Xml20(request.Xml ?? throw new OwsException("OperationNotSupported", "In WPS 2.0, Execute is XML, sent by POST.", "Execute"));

    public override OwsResponse Report(OwsException failure) => ExceptionReports.Ows20(failure, Number);

    public override OwsException NotFound(string code, NotFoundException missing) => new(code, missing.Message, missing.Locator);

    public override XElement? RawXml(JobValue output) => output.Parameter.Kind switch
    {
        ParameterKind.Box => Box(Ows + "BoundingBox", output),
        _ => output.IsLiteral && output.AskedType != Plain ? new XElement(Wps + "LiteralValue", output.Value.Text) : null,
    };

    public override XElement Capabilities(IEnumerable<ProcessDescription> processes, string root) => Root(
        "Capabilities",
        Attributes(("service", "WPS"), ("version", Number)),
        Sections(root, Operations, executesByGet: false),
        new XElement(Wps + "Contents", processes.Select(process => new XElement(Wps + "ProcessSummary", Options, Names(process)))));

    public override XElement Descriptions(IEnumerable<ProcessDescription> processes) => Root("ProcessOfferings", processes.Select(process => new XElement(
        Wps + "ProcessOffering",
        Options,
        new XElement(
            Wps + "Process",
            Names(process),
            process.Inputs.Select(input => new XElement(Wps + "Input", Attributes(("minOccurs", 0), ("maxOccurs", input.MaxOccurs)), Describe(input))),
            process.Outputs.Select(output => new XElement(Wps + "Output", Describe(output)))))));

    public override XElement Status(JobReport report) => Root(
        "StatusInfo",
        new XElement(Wps + "JobID", report.Job.Id),
        new XElement(Wps + "Status", report.Job.Status == JobStatus.Successful ? "Succeeded" : $"{report.Job.Status}"),
        report.Job.Percent is { } percent ? new XElement(Wps + "PercentCompleted", percent) : null);

    public override XElement Result(JobReport report) =>
        Root("Result", new XElement(Wps + "JobID", report.Job.Id), report.Outputs.Select(output => new XElement(Wps + "Output", new XAttribute("id", output.Value.Id), Value(output))));

    private XElement Value(JobValue output) => output.Reference is { } reference
        ? new XElement(Wps + "Reference", new XAttribute(Xmlns.Xlink + "href", reference), new XAttribute("mimeType", output.MediaType))
        : new XElement(Wps + "Data", RawXml(output) is { } xml ? [new XAttribute("mimeType", Xml), xml] : Data(output));

    private XElement[] Names(ProcessDescription process) => [Text("Title", process.Title), Text("Abstract", process.Abstract), Text("Identifier", process.Id)];

    private XElement[] Describe(Parameter parameter) =>
    [
        Text("Title", parameter.Title),
        Text("Identifier", parameter.Id),
        parameter.Kind switch
        {
            ParameterKind.Data => new(Wps + "ComplexData", Formats(parameter.MediaTypes)),
            ParameterKind.Box => new(Wps + "BoundingBoxData", Formats([Xml]), BoxSystems.Select((crs, index) => new XElement(Wps + "SupportedCRS", new XAttribute("default", index == 0), crs))),
            _ => new(Wps + "LiteralData", Formats([Xml, Plain]), new XElement("LiteralDataDomain", new XAttribute("default", true), Text("AnyValue", null), DataType(parameter))),
        },
    ];

    private IEnumerable<XElement> Formats(IEnumerable<string> types) => types.Select((type, index) => new XElement(Wps + "Format", Attributes(("mimeType", type), ("default", index == 0))));
}
