using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Scenarios;

/// <summary>A scenario with all its records, which refer to each other by id.</summary>
internal sealed record Dossier(Scenario Scenario)
{
    public IReadOnlyList<ResponsePlan> ResponsePlans { get; init; } = [];

    public IReadOnlyList<Decision> Decisions { get; init; } = [];

    public IReadOnlyList<Measure> Measures { get; init; } = [];

    public IReadOnlyList<Lesson> LessonsLearnt { get; init; } = [];
}

/// <summary>What all agencies have in common, and a part for each.</summary>
internal sealed record ResponsePlan : ScenarioRecord
{
    public string? Name { get; init; }

    public DateTime? Time { get; init; }

    /// <summary>How things stood when the plan was started.</summary>
    public string? Situation { get; init; }

    public string? Strategy { get; init; }

    public IReadOnlyList<string> Objectives { get; init; } = [];

    public IReadOnlyList<AgencyPart> Agencies { get; init; } = [];

    /// <summary>The lessons that it draws on, which may be any scenario's. In a dossier, only those of the dossier.</summary>
    public IReadOnlyList<long> LessonsLearnt { get; init; } = [];
}

internal sealed record AgencyPart(string Agency)
{
    public string? Commander { get; init; }

    public IReadOnlyList<string> Objectives { get; init; } = [];

    public string? Tactics { get; init; }

    public IReadOnlyList<AgencyResource> Resources { get; init; } = [];
}

internal sealed record AgencyResource(string Name, int? Count = null);

internal sealed record Decision : ScenarioRecord
{
    public long? ResponsePlan { get; init; }

    /// <summary>Of command: Strategic, Tactical or Operational.</summary>
    public string? Level { get; init; }

    public DateTime? Time { get; init; }

    public Geometry? Location { get; init; }

    public string? Description { get; init; }
}

/// <summary>Something done on the ground. Its dimensions are in metres.</summary>
internal sealed record Measure : ScenarioRecord
{
    public long? ResponsePlan { get; init; }

    public long? Decision { get; init; }

    /// <summary>Fire break, Sand bag, NoFloods water tube, or the agency's own word.</summary>
    public string? Type { get; init; }

    public DateTime? Time { get; init; }

    public Geometry? Location { get; init; }

    public string? Description { get; init; }

    public double? Length { get; init; }

    public double? Width { get; init; }

    public double? Height { get; init; }

    public string? Material { get; init; }

    public string? Stability { get; init; }

    /// <summary>As judged afterwards, from 1 (useless) to 5 (decisive).</summary>
    public int? Usefulness { get; init; }

    public string? Evaluation { get; init; }
}

internal sealed record Lesson : ScenarioRecord
{
    /// <summary>Of command: Strategic, Tactical or Operational.</summary>
    public string? Level { get; init; }

    public DateTime? Time { get; init; }

    public string? Description { get; init; }

    /// <summary>For one that was imported, the incident that taught it.</summary>
    public string? Origin { get; init; }
}
