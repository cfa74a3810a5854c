using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Globalization;
using System.Net;
using System.Text;
using Heimdall.ConformanceTests.Portals;
using Heimdall.ConformanceTests.Sensors;

namespace Heimdall.ConformanceTests.SensorData;

/// <summary>An answer that is cut promises more bytes than it sends.</summary>
internal sealed record MockAnswer(byte[] Body, int Status = 200, bool IsCut = false, string? Location = null)
{
    public static MockAnswer Of(string text, int status = 200) => new(Encoding.UTF8.GetBytes(text), status);

    public static MockAnswer Exception(string code, string text, int status = 400) =>
        Of($"<ExceptionReport xmlns='http://www.opengis.net/ows/1.1'><Exception exceptionCode='{code}'><ExceptionText>{text}</ExceptionText></Exception></ExceptionReport>", status);
}

/// <summary>A service with one procedure, which answers During as the standard has it unless it is told to do otherwise.</summary>
internal sealed class MockPeer(string procedure)
{
    public ConcurrentDictionary<DateTime, double> Values { get; } = new();

    public ConcurrentQueue<string?> Authorizations { get; } = new();

    public int MostValues { get; init; } = int.MaxValue;

    /// <summary>Given the request's name; null lets it answer as usual.</summary>
    public Func<string, Task<MockAnswer?>> Instead { get; set; } = _ => Task.FromResult<MockAnswer?>(null);

    public async Task<MockAnswer> AnswerAsync(NameValueCollection query) => await Instead(query["request"]!) ?? query["request"] switch
    {
        "GetCapabilities" => MockAnswer.Of($"""
            <Capabilities xmlns="http://www.opengis.net/sos/2.0"><contents><Contents><offering><ObservationOffering>
            <identifier>all</identifier><procedure>{procedure}</procedure><observableProperty>stage</observableProperty></ObservationOffering></offering></Contents></contents></Capabilities>
            """),
        "GetObservation" => Observations([.. query["temporalFilter"]!.Split(',')[1].Split('/').Select(time => DateTime.Parse(time, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal))]),
        _ => MockAnswer.Exception("OperationNotSupported", "No.", 501),
    };

    private MockAnswer Observations(DateTime[] during) => Values.Where(each => each.Key > during[0] && each.Key < during[1]).ToList() is var found && found.Count > MostValues
        ? MockAnswer.Exception("ResponseExceedsSizeLimit", "Ask for less.")
        : MockAnswer.Of($"<GetObservationResponse>{string.Concat(found.Select(each => $"""
            <observationData><OM_Observation><phenomenonTime><TimeInstant><timePosition>{SosClient.Iso(each.Key)}</timePosition></TimeInstant></phenomenonTime>
            <procedure href="{procedure}"/><observedProperty href="stage"/><featureOfInterest href="weir"/><result uom="m">{each.Value}</result></OM_Observation></observationData>
            """))}</GetObservationResponse>");
}

/// <summary>Serves peers on a loopback port, each under its own path.</summary>
internal sealed class MockSos : IDisposable
{
    private readonly HttpListener web = new();
    private readonly ConcurrentDictionary<string, MockPeer> peers = new();

    public MockSos()
    {
        web.Prefixes.Add($"http://{Host}/");
        web.Start();
        _ = ServeAsync();
    }

    public string Host { get; } = $"127.0.0.1:{Ports.Free()}";

    /// <returns>Its address.</returns>
    public string Add(string name, MockPeer peer)
    {
        peers[$"/{name}"] = peer;
        return $"http://{Host}/{name}";
    }

    public void Dispose() => web.Close();

    private async Task ServeAsync()
    {
        while (web.IsListening)
        {
            _ = AnswerAsync(await web.GetContextAsync());
        }
    }

    private async Task AnswerAsync(HttpListenerContext context)
    {
        var (peer, response) = (peers[context.Request.Url!.AbsolutePath], context.Response);
        peer.Authorizations.Enqueue(context.Request.Headers["Authorization"]);
        var answer = await peer.AnswerAsync(context.Request.QueryString);
        (response.StatusCode, response.ContentLength64, response.KeepAlive) = (answer.Status, answer.Body.Length + (answer.IsCut ? 100 : 0), false);
        response.RedirectLocation = answer.Location is null ? null : answer.Location + context.Request.Url.Query;
        await response.OutputStream.WriteAsync(answer.Body);
        response.Close();
    }
}
