using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Impact;

/// <summary>Without a population source, settles which field of which asset layers holds people.</summary>
internal static class AssetPeople
{
    /// <returns>For each asset layer, its field or null.</returns>
    public static Field?[] Fields(Run run, IReadOnlyList<Input> inputs)
    {
        var (job, fields) = (run.Job, new Field?[inputs.Count]);
        var isNamed = job.PopulationField is not null || job.Assets.Any(source => source.PopulationField is not null);
        if (job.Population is not null)
        {
            if (isNamed)
            {
                run.Remarks.Warn("The population source is the only source of people; the assets' population fields were not used.");
            }

            return fields;
        }

        if (isNamed)
        {
            fields = [.. job.Assets.Zip(inputs, (source, input) => source.PopulationField is { } own ? input.Layer.GetField(own) : input.Layer.FindField(job.PopulationField ?? ""))];
            if (Array.TrueForAll(fields, field => field is null))
            {
                throw new InputException($"No asset layer has the field {Excerpt.Of(job.PopulationField)} that --population-field names.");
            }
        }
        else
        {
            // Villages and their houses may both carry the same people, so only a single candidate is taken unasked.
            var candidates = inputs.SelectMany((input, i) => PopulationField.NamedLikeOne(input.Layer, job.Period).Select(field => (Index: i, Field: field))).ToList();
            if (candidates is [var only])
            {
                fields[only.Index] = only.Field;
            }
            else if (candidates.Count == 0 && job.Period is not null)
            {
                throw new InputException("--period picks a field such as pop_day or pop_night, and no asset layer has one. Name it with --population-field.");
            }
            else if (candidates.Count > 1)
            {
                var names = string.Join(", ", candidates.Select(each => $"{each.Field.Name} (of {inputs[each.Index].Subject})"));
                run.Remarks.Warn($"People were not counted, since several fields could hold them. Choose with --population-field or --population: {names}.");
            }
        }

        var used = inputs.Zip(fields).Where(each => each.Second is not null).ToList();
        used.ForEach(each => run.Remarks.Note($"{each.First.Subject}: people come from the field '{each.Second!.Name}' (--population-field)."));
        if (used.Count > 1)
        {
            run.Remarks.Warn($"People were added up from {string.Join(" and ", used.Select(each => each.First.Subject))}. If these hold the same people, name one of them as --population.");
        }

        return fields;
    }
}
