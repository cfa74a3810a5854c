using Heimdall.Data.Matching;
using Heimdall.Domain.Matching;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Matching;

internal static class MatchingRegistration
{
    public static IServiceCollection AddMatching(this IServiceCollection services, MatchRules rules) => services
        .AddSingleton(rules)
        .AddSingleton<ScenarioIndex>()
        .AddSingleton<ScenarioMatcher>()
        .AddSingleton<MatchAnswers>()
        .AddSingleton<IJsonApi, MatchRoute>();
}
