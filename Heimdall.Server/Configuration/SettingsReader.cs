using System.Net;
using System.Xml;
using System.Xml.Linq;
using Heimdall.Data.Alerts.Channels;
using Heimdall.Data.Outbound;
using Heimdall.Domain.Alerts.Phrases;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Operation;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Ows;
using Serilog.Events;

namespace Heimdall.Server.Configuration;

/// <summary>Finds the configuration file, and lays it and the command line over the defaults.</summary>
internal sealed class SettingsReader
{
    private const string FileName = "server.config.xml";

    private readonly ConfigurationDocument defaults = ConfigurationDocument.Defaults();
    private readonly ConfigurationDocument? file;
    private readonly string folder;

    private SettingsReader(string? path)
    {
        file = path is null ? null : ConfigurationDocument.Load(path);
        folder = path is null ? Environment.CurrentDirectory : Path.GetDirectoryName(Path.GetFullPath(path))!;
    }

    public static Settings Read(string? path, string? dataDirectory) =>
        new SettingsReader(path ?? Variable("HEIMDALL_CONFIG") ?? (File.Exists(FileName) ? FileName : null)).Read(dataDirectory ?? Variable("HEIMDALL_DATA"));

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private static IPAddress Address(string text) => text == "localhost" ? IPAddress.Loopback
        : IPAddress.TryParse(text, out var address) ? address
        : throw new InputException($"{Excerpt.Of(text)} is not an IP address, such as 127.0.0.1 or 0.0.0.0.");

    private static Uri WebAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri is { Scheme: "http" or "https", Query: "", Fragment: "", UserInfo: "" }
            ? uri
            : throw new InputException("The public address must look like https://maps.example.org/heimdall.");

    private Settings Read(string? dataDirectory)
    {
        var settings = new Settings
        {
            ListenAddress = Value("server", "address", Address)!,
            Port = Value("server", "port", XmlConvert.ToInt32),
            PublicAddress = Value("server", "publicAddress", WebAddress),
            DataDirectory = Path.GetFullPath(dataDirectory ?? Value("storage", "directory", Beside)!),
            ConnectionString = Variable("HEIMDALL_CONNECTION_STRING") ?? Text("storage", "connectionString"),
            Identity = new ServiceIdentity(Text("identity", "title")!, Text("identity", "abstract")!, Text("identity", "organisation"), Text("identity", "email")),
            TimeZone = Value("time", "zone", TimeZones.Named)!,
            Evolution = new(Threshold("etaMinutes"), Threshold("areaPercent"), Threshold("peoplePercent"), Threshold("intensityPercent")),
            Phrases = Phrases(),
            Signer = Value("signing", "key", key => Ogc.Cap.CapSigner.FromPem(Value("signing", "certificate", Pem)!, Pem(key))) ?? Ogc.Cap.CapSigner.Unsigned,
            LogLevel = Value("log", "level", level => Enum.Parse<LogEventLevel>(level, ignoreCase: true)),
            LogFile = Value("log", "file", Beside),
            Outbound = new OutboundRules(
                Value("outbound", "hosts", OutboundRules.ReadHosts)!, Value("outbound", "seconds", XmlConvert.ToInt32), Value("outbound", "megabytes", XmlConvert.ToInt32)),
            Limits = new Limits
            {
                RequestMegabytes = Limit("requestMegabytes"),
                QuerySeconds = Limit("querySeconds"),
                ImageSidePixels = Limit("imageSidePixels"),
                TileCacheMegabytes = Limit("tileCacheMegabytes"),
                UnzippedMegabytes = Limit("unzippedMegabytes"),
                GdalSeconds = Limit("gdalSeconds"),
                GdalMegabytes = Limit("gdalMegabytes"),
            },
            Rating = new RatingReader(file, defaults, folder).Read(),
            Alerts = new(Text("alerts", "sender"), Text("identity", "organisation"), Value("alerts", "approval", XmlConvert.ToBoolean), Value("time", "zone", TimeZones.Named)!),
            Channels = new(Text("alerts", "gatewayId")!, Value("mail", "host", Mail)),
            Matching = MatchingReader.Read(file, defaults),
        };
        return settings.PublicAddress is null && (settings.ListenAddress.Equals(IPAddress.Any) || settings.ListenAddress.Equals(IPAddress.IPv6Any))
            ? throw file!.Mistake(Attribute("server", "address")!, "A server that listens on every address needs a publicAddress, from which to build its links.")
            : settings;
    }

    private MailSettings Mail(string host)
    {
        var security = Value("mail", "security", mode => Enum.Parse<MailSecurity>(mode, ignoreCase: true));
        return new(
            Uri.CheckHostName(host) == UriHostNameType.Unknown ? throw new InputException($"{Excerpt.Of(host)} is not a host, such as smtp.example.org.") : host,
            Value("mail", "port", port => (int?)XmlConvert.ToInt32(port)) ?? security switch { MailSecurity.StartTls => 587, MailSecurity.Tls => 465, _ => 25 },
            security,
            Subscriber.CheckedAddress(Text("mail", "from") ?? throw new InputException("<mail> needs the address that alerts come from, as from=\"alerts@example.org\".")),
            Text("mail", "user") is { } user ? new(user, Variable("HEIMDALL_MAIL_PASSWORD") ?? Text("mail", "password") ?? "") : null);
    }

    private string Beside(string path) => Path.Combine(folder, path);

    private string Pem(string path) => File.Exists(Beside(path)) ? File.ReadAllText(Beside(path)) : throw new InputException($"There is no file {Beside(path)}.");

    private Phrasebook Phrases()
    {
        var own = Value("phrases", "folder", path => PhraseFolder.Read(Beside(path)));
        return new(own, Text("phrases", "languages")?.Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries));
    }

    private double Threshold(string name) => Value("evolution", name, XmlConvert.ToDouble);

    private int Limit(string name) => Value("limits", name, XmlConvert.ToInt32);

    private string? Text(string element, string name) => Attribute(element, name)?.Value;

    private T? Value<T>(string element, string name, Func<string, T> read)
    {
        var attribute = Attribute(element, name);
        try
        {
            return attribute is null ? default : read(attribute.Value);
        }
        catch (InputException mistake)
        {
            throw (file ?? defaults).Mistake(attribute!, mistake.Message);
        }
    }

    private XAttribute? Attribute(string element, string name) =>
        file?.Root.Element(ConfigurationDocument.Namespace + element)?.Attribute(name)
        ?? defaults.Root.Element(ConfigurationDocument.Namespace + element)?.Attribute(name);
}
