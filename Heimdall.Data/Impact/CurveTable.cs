using System.Globalization;
using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Impact;

/// <summary>Reads depth-damage curves from a table: depths in metres in its first column, and a curve in each of the others.</summary>
internal static class CurveTable
{
    private const int StemLetters = 5;

    public static async Task<List<DamageCurve>> ReadAsync(Run run, Layer table)
    {
        if (table.Fields.Count < 2 || table.Fields.Any(field => !field.IsNumeric))
        {
            throw new InputException($"The damage curves in {table.Name} must be all numbers: depths in metres in the first column, and shares of damage in a column for each curve.");
        }

        var rows = await FeatureStore.ReadAsync(run.Reading, new FeatureQuery(table) { Order = [new(table.Fields[0])] }, run.Cancellation).ToListAsync(run.Cancellation);
        return [.. table.Fields.Index().Skip(1).Select(column =>
        {
            var points = rows.FindAll(row => row.Values[0] is not null && row.Values[column.Index] is not null);
            List<double> Numbers(int field) => points.ConvertAll(row => Convert.ToDouble(row.Values[field], CultureInfo.InvariantCulture));
            var name = (column.Item.SourceName ?? column.Item.Name).Trim();

            // "Industry" stands in for "industrial", and is for the same places.
            var usual = run.Rules.Curves.FirstOrDefault(curve => HazardTypes.Letters(name).Contains(string.Concat(HazardTypes.Letters(curve.Name).Take(StemLetters)), StringComparison.Ordinal));
            return new DamageCurve(name, Numbers(0), Numbers(column.Index), usual is null ? null : [usual.Name, .. usual.Places ?? []]).Checked();
        })];
    }
}
