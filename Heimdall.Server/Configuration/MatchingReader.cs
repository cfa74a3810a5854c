using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Matching;

namespace Heimdall.Server.Configuration;

/// <summary>Reads the <c>matching</c> element. What it does not name keeps its default.</summary>
internal static class MatchingReader
{
    private static readonly XNamespace Ns = ConfigurationDocument.Namespace;

    public static MatchRules Read(ConfigurationDocument? file, ConfigurationDocument defaults) => Over(Over(MatchRules.None, defaults), file);

    private static MatchRules Over(MatchRules rules, ConfigurationDocument? document)
    {
        foreach (var criterion in document?.Root.Element(Ns + "matching")?.Elements() ?? [])
        {
            Dictionary<string, double> Given(string attribute) => (double?)criterion.Attribute(attribute) is { } value ? new() { [criterion.Attribute("name")!.Value] = value } : [];
            try
            {
                rules = rules.With(new() { Weights = Given("weight"), Scales = Given("scale") });
            }
            catch (InputException mistake)
            {
                throw document!.Mistake(criterion, mistake.Message);
            }
        }

        return rules;
    }
}
