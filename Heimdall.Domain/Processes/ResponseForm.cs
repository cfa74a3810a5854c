using System.Text.Json;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Processes;

internal sealed record OutputChoice(string Id, bool AsReference = false, string? MediaType = null);

/// <summary>How a job's outputs were asked for.</summary>
/// <param name="Outputs">None stands for all, by value.</param>
/// <param name="IsRaw">Whether they come by themselves, with no document around them.</param>
/// <param name="HasLineage">Whether the answer repeats the request.</param>
internal sealed record ResponseForm(IReadOnlyList<OutputChoice> Outputs, bool IsRaw = false, bool HasLineage = false)
{
    private const string Mark = "response ";

    /// <summary>A job that came another way gives all its outputs in a document.</summary>
    public static ResponseForm Of(Job job) =>
        job.Form?.StartsWith(Mark, StringComparison.Ordinal) == true ? JsonSerializer.Deserialize<ResponseForm>(job.Form[Mark.Length..])! : new([]);

    /// <summary>The form as it is kept with a job, once it is known to fit the process.</summary>
    public string NoteFor(ProcessDescription process)
    {
        foreach (var choice in Outputs)
        {
            var output = process.Output(choice.Id);
            var fault = choice switch
            {
                _ when Outputs.Count(other => other.Id == choice.Id) > 1 => "is asked for twice",
                { AsReference: true } when IsRaw => "cannot be both raw and a reference",
                { MediaType: { } type } when output.Kind == ParameterKind.Data && !output.MediaTypes.Contains(type.Split(';')[0].Trim()) => $"comes as {string.Join(" or ", output.MediaTypes)}",
                _ => null,
            };
            if (fault is not null)
            {
                throw new InputException($"The output {choice.Id} {fault}.") { Locator = choice.Id };
            }
        }

        return Mark + JsonSerializer.Serialize(this);
    }

    /// <summary>The inputs, with the media type asked of an output standing in for the input that chooses it.</summary>
    public IReadOnlyList<ProcessValue> Completed(IReadOnlyList<ProcessValue> inputs, ProcessDescription process) =>
    [
        .. inputs,
        .. from choice in Outputs
           let input = process.Output(choice.Id).ChosenBy
           where input is not null && choice.MediaType is not null && inputs.All(value => value.Id != input)
           select ProcessValue.Of(input, choice.MediaType!),
    ];

    public List<(OutputChoice Choice, ProcessValue Value)> Pick(IReadOnlyList<ProcessValue> values) => Outputs.Count == 0
        ? [.. values.Select(value => (new OutputChoice(value.Id), value))]
        : [.. Outputs.Join(values, choice => choice.Id, value => value.Id, (choice, value) => (choice, value))];
}
