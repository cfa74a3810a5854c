using Heimdall.Data.Matching;
using Heimdall.Domain.Matching;

namespace Heimdall.Server.Matching;

internal static class MatchingRegistration
{
    public static IServiceCollection AddMatching(this IServiceCollection services, MatchRules rules) => services
        .AddSingleton(rules)
        .AddSingleton<ScenarioIndex>()
        .AddSingleton<ScenarioMatcher>();
}
