using System.Text.Json.Nodes;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;

namespace Heimdall.Server.JsonApi;

/// <summary>The attributes by which a resource says who may see it.</summary>
internal static class ReaderAttributes
{
    public static ObjectShape Shape { get; } = new(new("public", new TruthShape()), new("groups", new ListShape(TextShape.Line)));

    /// <summary>What is not given stays, even in a PUT: leaving something out must never show a thing to more people.</summary>
    public static Visibility Over(Visibility present, JsonObject changes)
    {
        var groups = changes.TryGetPropertyValue("groups", out var given) ? (given?.AsArray() ?? []).Select(group => (string)group!).ToList() : null;
        return ((bool?)changes["public"], groups) switch
        {
            (true, [_, ..]) => throw new InputException("What is public cannot be for groups as well. Give \"public\": false, or no groups."),
            (true, _) => Visibility.Public,
            (_, [_, ..]) => Visibility.ToGroups(groups),
            (false, _) when present.IsPublic => Visibility.SignedIn,
            (_, []) when !present.IsPublic => Visibility.SignedIn,
            _ => present,
        };
    }
}
