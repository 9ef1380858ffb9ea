using Healthspan.Data;
using Healthspan.Studies.Results;

namespace Healthspan.Studies.Cohort;

/// <summary>Narrows a survey's people step by step, and counts who is left out at each. They all stay in the design.</summary>
internal sealed class Exclusions(string file)
{
    private readonly List<(string Stage, string Reason, int LeftOut, int Left)> steps = [];

    public SideTable Table => new("exclusions", "Who was left out", ["stage", "step", "left_out", "remaining"],
        [.. steps.Select(step => new object?[] { step.Stage, step.Reason, (double)step.LeftOut, (double)step.Left })]);

    /// <summary>Everyone, after the steps that loading the survey took.</summary>
    public int[] Start(string stage, int people, IReadOnlyList<(string Reason, int People)> dropped)
    {
        int left = people + dropped.Sum(step => step.People);
        steps.Add((stage, "In the files", 0, left));
        foreach (var (reason, count) in dropped)
            steps.Add((stage, reason, count, left -= count));
        return [.. Enumerable.Range(0, people)];
    }

    /// <summary>Those who pass a step. <paramref name="reason"/> describes the others.</summary>
    public int[] Keep(int[] people, string stage, string reason, Predicate<int> passes)
    {
        int[] kept = Array.FindAll(people, passes);
        steps.Add((stage, reason, people.Length - kept.Length, kept.Length));
        return kept.Length > 0 ? kept : throw InputException.In(file,
            $"nobody is left for {stage}: the last {Wording.Count(people.Length, "person", "people")} went at the step \"{reason}\". Check the settings for that step.");
    }

    public void Note(RunLog log)
    {
        foreach (var stage in steps.GroupBy(step => step.Stage))
        {
            string[] reasons = [.. stage.Where(step => step.LeftOut > 0).Select(step => $"{step.Reason} ({step.LeftOut:N0})")];
            if (reasons.Length > 0)
                log.Note($"Left out of {stage.Key}: {string.Join("; ", reasons)}. That leaves {Wording.Count(stage.Last().Left, "person", "people")}.");
        }
    }
}
