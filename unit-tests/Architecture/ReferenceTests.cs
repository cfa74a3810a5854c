using System.Reflection;

namespace Heimdall.UnitTests.Architecture;

internal sealed class ReferenceTests
{
    private static readonly string[] FromBottom = ["Heimdall.Domain", "Heimdall.Data", "Heimdall.Ogc", "Heimdall.Server"];
    private static readonly string Root = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    [TestCaseSource(nameof(FromBottom))]
    public void References_run_one_way(string project) => Assert.That(
        References(project).Where(name => name.StartsWith("Heimdall", StringComparison.Ordinal)),
        Is.SubsetOf(FromBottom.TakeWhile(lower => lower != project)));

    [TestCase("Heimdall.Domain", "Npgsql|System.Data|AspNetCore|System.Net|System.Xml.(XDocument|Linq)")]
    [TestCase("Heimdall.Data", "AspNetCore")]
    public void A_project_knows_nothing_of_the_technology_above_it(string project, string forbidden) =>
        Assert.That(References(project), Has.None.Match(forbidden));

    [TestCaseSource(nameof(FromBottom))]
    public void A_namespace_is_its_folder_and_a_folder_is_a_subject(string project)
    {
        var files = Directory.GetFiles(Path.Combine(Root, project), "*.cs", SearchOption.AllDirectories).Where(file => Path.GetFileName(file) != "Program.cs").ToList();

        Assert.That(files, Is.Not.Empty.And.None.Match("/(Helpers|Services|Models|Utils)/"));
        foreach (var file in files)
        {
            Assert.That(File.ReadLines(file), Has.Member($"namespace {Path.GetRelativePath(Root, Path.GetDirectoryName(file)!).Replace('/', '.')};"), file);
        }
    }

    // A public class could never change again.
    [TestCaseSource(nameof(FromBottom))]
    public void No_type_is_public(string project) => Assert.That(Assembly.Load(project).ExportedTypes.Where(type => type.Name != "Program"), Is.Empty);

    private static IEnumerable<string> References(string project) => Assembly.Load(project).GetReferencedAssemblies().Select(reference => reference.Name!);
}
