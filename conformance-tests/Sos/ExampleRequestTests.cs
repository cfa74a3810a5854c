using System.Xml.Linq;
using Heimdall.ConformanceTests.Harness;
using Heimdall.ConformanceTests.Sensors;

namespace Heimdall.ConformanceTests.Sos;

/// <summary>52°North's example requests, unchanged. They fix their sensors' names, and so have a server to themselves.</summary>
internal sealed class ExampleRequestTests
{
    private const string Test = "http://www.52north.org/test/";

    [Test]
    public async Task EveryWellFormedExampleWorksAndItsAnswerIsValid()
    {
        var folder = Checkout.Reference("messages/sos/requests");
        await using var server = await new Site().ServeAsync("--anonymous-role", "operator");
        var (sos, answers, used) = (new SosClient(server, null), new List<XElement>(), new HashSet<string>());
        string Example(string name) => File.ReadAllText(Path.Combine(folder, name + ".xml"));
        SosReply Kept(SosReply reply)
        {
            answers.Add(reply.Succeeded().Xml);
            return reply;
        }

        async Task<SosReply> RunAsync(string name)
        {
            used.Add(name);
            return Kept(await sos.PostAsync(Example(name)));
        }

        // The reading examples ask about sensors that no example inserts.
        foreach (var n in Enumerable.Range(1, 6))
        {
            string Numbered(string name) => Example(name).Replace("/9_3", $"/{n}").Replace("/9<", $"/{n}<").Replace("/9\"", $"/{n}\"");
            (await sos.PostAsync(Numbered("InsertSensor_SML20"))).Succeeded();
            (await sos.PostAsync(Numbered("InsertObservation_Measurement").Replace("2019-07-31T17:45:15", "2019-11-19T13:30:00"))).Succeeded();
        }

        await RunAsync("InsertSensor_earlier_revision");
        Assert.That(Kept(await sos.GetAsync($"DescribeSensor&procedure={Test}procedure/9&procedureDescriptionFormat={SosAnswers.Sml2}")).Texts("pos"), Does.Contain("51.935101100104916 7.651968812254194"));
        await RunAsync("DeleteSensor");
        string[] writing = ["InsertSensor_SML20", "InsertSensor_SML20_Mobile", "InsertResultTemplate", "InsertResult"];
        foreach (var name in writing.Concat(Directory.GetFiles(folder, "InsertObservation_*").Select(path => Path.GetFileNameWithoutExtension(path)).Order()))
        {
            await RunAsync(name);
        }

        await RunAsync("UpdateSensorDescription_SML20");
        Assert.That((await RunAsync("GetCapabilities")).All("ObservationOffering").Count(), Is.GreaterThanOrEqualTo(8));
        Assert.That((await RunAsync("DescribeSensor")).All("System").Single().Value, Does.Contain($"{Test}procedure/1"));
        Assert.That((await RunAsync("DescribeSensor_SML20")).All("PhysicalSystem").Single().Value, Does.Contain($"{Test}procedure/9"));
        Assert.That((await RunAsync("GetObservation")).Texts("procedure"), Is.EqualTo([$"{Test}procedure/1", $"{Test}procedure/2"]));
        Assert.That((await RunAsync("GetObservationById")).Texts("procedure"), Is.EqualTo([$"{Test}procedure/1", $"{Test}procedure/2"]));
        Assert.That((await RunAsync("GetFeatureOfInterest")).Texts("identifier"), Is.EqualTo([$"{Test}featureOfInterest/1", $"{Test}featureOfInterest/2"]));
        Assert.That((await RunAsync("GetDataAvailability")).Texts("procedure"), Is.EqualTo([$"{Test}procedure/1", $"{Test}procedure/4"]));
        Assert.That((await RunAsync("GetDataAvailability_20")).Texts("offering"), Is.EqualTo([$"{Test}offering/1", $"{Test}offering/4"]));
        Assert.That((await RunAsync("GetResultTemplate")).All("field").Select(field => field.Attribute("name")!.Value), Is.EqualTo(["phenomenonTime", "result", "quality"]));
        Assert.That((await RunAsync("GetResult")).Texts("resultValues"), Is.EqualTo(["2019-11-19T13:30:00Z,0.28,good"]));
        Assert.That(Directory.GetFiles(folder).Select(Path.GetFileNameWithoutExtension).Except(used), Is.EqualTo(["InsertSensor"]));
        Assert.That((await sos.PostAsync(Example("InsertSensor"))).Fault(), Is.EqualTo("InvalidRequest"));

        var all = Kept(await sos.GetAsync($"GetObservation&procedure={Test}procedure/9"));
        Assert.That(all.Texts("type").Select(type => type.Split("OM_")[^1]).Distinct(), Is.EquivalentTo(
            ["Measurement", "CountObservation", "CategoryObservation", "TruthObservation", "TextObservation", "GeometryObservation"]));
        Assert.That(all.Texts("result"), Is.SupersetOf(["159.15", "test_category_9_1", "52.9 7.52"]));
        Kept(await sos.GetAsync("GetObservation&MergeObservationsIntoDataArray=true"));
        var example = Kept(await sos.GetAsync("GetCapabilities")).All("Parameter").Single(parameter => (string?)parameter.Attribute("name") == "observation").Value.Trim();
        Assert.That((await sos.GetAsync($"GetObservationById&observation={example}")).Results(), Is.EqualTo("0.28"));
        Assert.That(Kept(await sos.GetAsync($"GetResult&offering={Test}offering/9&observedProperty={Test}observableProperty/9_3")).Xml.Value, Does.Contain("2019-11-19T11:30:00Z#159.15#good"));
        Assert.That(Kept(await sos.GetAsync($"DescribeSensor&procedure={Test}procedure/9&procedureDescriptionFormat={SosAnswers.Sml1}&validTime=2020-01-01/2999-01-01")).All("System").Count(), Is.EqualTo(2));

        // The senders' own descriptions go out as they came, valid or not.
        answers.SelectMany(answer => answer.All("PhysicalSystem")).Where(system => !system.Attributes().Any(each => each.Value.StartsWith("heimdall.", StringComparison.Ordinal)))
            .Select(system => system.Ancestors().First(above => above.Name.LocalName == "description")).Remove();
        await SosAnswers.ValidateAsync(answers);
    }
}
