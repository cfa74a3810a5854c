namespace Heimdall.Domain.Access;

/// <summary>
/// Who may see an item. A signed-in reader must belong to one group of every set. An item has at most one set
/// of its own; a result has one for each restricted input, so that it shows nobody what an input would not.
/// </summary>
internal sealed record Visibility(bool IsPublic, IReadOnlyList<IReadOnlyList<string>> GroupSets)
{
    public static Visibility Public { get; } = new(true, []);

    public static Visibility SignedIn { get; } = new(false, []);

    public static Visibility ToGroups(IEnumerable<string> groups) =>
        new(false, [[.. groups.Select(AccountName.Checked).Distinct().Order(StringComparer.Ordinal)]]);

    public static Visibility MostRestricted(IReadOnlyCollection<Visibility> inputs) => new(
        inputs.Count > 0 && inputs.All(input => input.IsPublic),
        [.. inputs.SelectMany(input => input.GroupSets).DistinctBy(set => string.Join('\n', set))]);

    /// <summary>Whether all who may see what has the other visibility may see what has this one.</summary>
    public bool Admits(Visibility other) => IsPublic || (!other.IsPublic && GroupSets.All(set => other.GroupSets.Any(narrower => narrower.All(set.Contains))));

    public override string ToString() =>
        IsPublic ? "public"
        : GroupSets.Count == 0 ? "signed-in users"
        : "group " + string.Join(" and ", GroupSets.Select(set => string.Join(" or ", set)));
}
