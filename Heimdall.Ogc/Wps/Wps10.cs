using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Processes;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wps;

/// <summary>WPS 1.0.0. By its schema, the elements inside a process's description are in no namespace.</summary>
internal sealed class Wps10(ServiceIdentity identity) : WpsVersion("1.0.0", "/wps", "http://www.opengis.net/wps/1.0.0", Xmlns.Ows11, "1.0.0/wpsAll.xsd", identity)
{
    public override bool StatusHasOutputs => true;

    public override Execution Read(ExecutionReader reader, OwsRequest request) => request.Xml is { } xml ? reader.Xml10(xml) : reader.Kvp10(request.Kvp);

    public override OwsResponse Report(OwsException failure) => ExceptionReports.Ows11(failure, Number);

    public override OwsException NotFound(string code, NotFoundException missing) => OwsException.Invalid(missing.Locator!, missing.Message);

    public override XElement? RawXml(JobValue output) => output.Parameter.Kind == ParameterKind.Box ? Box(Ows + "BoundingBox", output) : null;

    public override XElement Capabilities(IEnumerable<ProcessDescription> processes, string root) => Response(
        "Capabilities",
        Sections(root, Operations.Take(3), executesByGet: true),
        new XElement(Wps + "ProcessOfferings", processes.Select(process => new XElement(Wps + "Process", Brief(process)))),
        new XElement(Wps + "Languages", new XElement(Wps + "Default", Text("Language", Language)), new XElement(Wps + "Supported", Text("Language", Language))));

    public override XElement Descriptions(IEnumerable<ProcessDescription> processes) => Response("ProcessDescriptions", processes.Select(process => new XElement(
        "ProcessDescription",
        Attributes(("storeSupported", true), ("statusSupported", true)),
        Brief(process),
        new XElement("DataInputs", process.Inputs.Select(input => new XElement("Input", Attributes(("minOccurs", 0), ("maxOccurs", input.MaxOccurs)), Names(input), Kind(input, "Data")))),
        new XElement("ProcessOutputs", process.Outputs.Select(output => new XElement("Output", Names(output), Kind(output, "Output")))))));

    public override XElement Result(JobReport report) => Status(report);

    public override XElement Status(JobReport report) => Response(
        "ExecuteResponse",
        Attributes(
            ("serviceInstance", $"{Endpoint(report.Root)}?service=WPS&request=GetCapabilities"),
            ("statusLocation", $"{Endpoint(report.Root)}?service=WPS&version={Number}&request=GetStatus&jobid={report.Job.Id}")),
        new XElement(Wps + "Process", Brief(report.Process)),
        new XElement(Wps + "Status", new XAttribute("creationTime", report.Job.Finished ?? report.Job.Created), State(report.Job)),
        List("DataInputs", report.Inputs.Select(input => Value("Input", input, Xmlns.Xlink + "href"))),
        List("OutputDefinitions", (report.Inputs.Count == 0 ? [] : ResponseForm.Of(report.Job).Outputs).Select(choice =>
            new XElement(Wps + "Output", new XAttribute("asReference", choice.AsReference), Text("Identifier", choice.Id)))),
        List("ProcessOutputs", report.Outputs.Select(output => Value("Output", output, "href"))));

    private static XElement[] Offer(IEnumerable<XElement> choices) => [new("Default", choices.First()), new("Supported", choices)];

    private XElement Response(string name, params object?[] content) =>
        Root(name, Attributes(("service", "WPS"), ("version", Number)), new XAttribute(XNamespace.Xml + "lang", Language), content);

    private XElement? List(string name, IEnumerable<XElement> items) => new XElement(Wps + name, items) is { HasElements: true } list ? list : null;

    private object[] Brief(ProcessDescription process) =>
        [new XAttribute(Wps + "processVersion", "1.0.0"), Text("Identifier", process.Id), Text("Title", process.Title), Text("Abstract", process.Abstract)];

    private XElement[] Names(Parameter parameter) => [Text("Identifier", parameter.Id), Text("Title", parameter.Title)];

    private XElement Kind(Parameter parameter, string suffix) => parameter.Kind switch
    {
        ParameterKind.Data => new("Complex" + suffix, Offer(parameter.MediaTypes.Select(type => new XElement("Format", new XElement("MimeType", type))))),
        ParameterKind.Box => new("BoundingBox" + suffix, Offer(BoxSystems.Select(crs => new XElement("CRS", crs)))),
        _ => new("Literal" + suffix, DataType(parameter), suffix == "Data" ? Text("AnyValue", null) : null),
    };

    private XElement State(Job job) => job.Status switch
    {
        JobStatus.Accepted => new(Wps + "ProcessAccepted", "The job is waiting for its turn."),
        JobStatus.Running => new(Wps + "ProcessStarted", job.Percent is { } percent ? new XAttribute("percentCompleted", percent) : null, job.Message ?? "The job is running."),
        JobStatus.Successful => new(Wps + "ProcessSucceeded", "The job is done."),
        _ => new(Wps + "ProcessFailed", ExceptionReports.Element(Ows, new(job.IsMistake ? OwsException.InvalidParameterValue : OwsException.NoApplicableCode, job.Message!), Number)),
    };

    private XElement Value(string name, JobValue value, XName href) => new(
        Wps + name,
        Names(value.Parameter),
        value.Reference is { } reference
            ? new XElement(Wps + "Reference", new XAttribute(href, reference), new XAttribute("mimeType", value.MediaType))
            : new XElement(Wps + "Data", value.Parameter.Kind switch
            {
                ParameterKind.Data => new XElement(Wps + "ComplexData", Data(value)),
                ParameterKind.Box => Box(Wps + "BoundingBoxData", value),
                _ => new XElement(Wps + "LiteralData", value.Value.Text),
            }));
}
