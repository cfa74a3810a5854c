using System.Collections;
using System.Reflection;
using System.Text.Json.Serialization;
using Heimdall.Domain.Faults;
using NetTopologySuite.Geometries;

namespace Heimdall.Ogc.Edxl;

/// <summary>
/// Holds records read from a stranger's JSON to what their types promise, which the serializer does not: it leaves null
/// for a missing member or in a list, and takes numbers and times that the database and the reports cannot.
/// </summary>
internal sealed class ReceivedValues
{
    private const double MaxNumber = 1e18;

    private readonly NullabilityInfoContext nullability = new();
    private readonly Dictionary<Type, (PropertyInfo Member, NullabilityInfo Nulls)[]> members = [];

    public void Check(object? value, string path, NullabilityInfo? nulls = null)
    {
        var fault = value switch
        {
            null => nulls?.ReadState == NullabilityState.Nullable ? null : "is missing",
            string text when text.Contains('\0', StringComparison.Ordinal) => "holds the NUL character",
            double number when !(Math.Abs(number) < MaxNumber) => "is not a number of a possible size",
            DateTime { Kind: not DateTimeKind.Utc } => "must be a time in UTC, ending in Z",
            Geometry shape when !shape.Coordinates.All(place => Math.Abs(place.X) <= 540 && Math.Abs(place.Y) <= 90) => "is not in longitude and latitude",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException($"In the envelope, {Excerpt.Of(path)} {fault}.");
        }

        if (value is IDictionary entries)
        {
            foreach (DictionaryEntry entry in entries)
            {
                Check(entry.Key, path);
                Check(entry.Value, $"{path}.{entry.Key}", nulls?.GenericTypeArguments.LastOrDefault());
            }
        }
        else if (value is IList items)
        {
            for (var i = 0; i < items.Count; i++)
            {
                Check(items[i], $"{path}[{i}]", nulls?.GenericTypeArguments.LastOrDefault());
            }
        }
        else if (value?.GetType().Assembly == typeof(InputException).Assembly)
        {
            foreach (var (member, memberNulls) in MembersOf(value.GetType()))
            {
                Check(member.GetValue(value), $"{path}.{member.Name.ToLowerInvariant()}", memberNulls);
            }
        }
    }

    private (PropertyInfo, NullabilityInfo)[] MembersOf(Type type) => members.TryGetValue(type, out var known) ? known : members[type] =
    [
        .. type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(member => member.CanWrite && member.GetCustomAttribute<JsonIgnoreAttribute>()?.Condition != JsonIgnoreCondition.Always)
            .Select(member => (member, nullability.Create(member))),
    ];
}
