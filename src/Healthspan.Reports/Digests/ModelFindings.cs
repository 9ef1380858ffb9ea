using Healthspan.Studies.Results;
using Healthspan.Studies.Simulation;

namespace Healthspan.Reports.Digests;

/// <summary>The findings of simulations, calibrations, their inputs, and crosswalks.</summary>
internal sealed class ModelFindings(Digest digest) : Phrases(digest)
{
    private const int MostScenarios = 4;

    private string LifeYears => Digest.Discount > 0 ? "discounted years" : "years";

    public IEnumerable<Finding> All()
    {
        var slices = Digest.Featured.Take(Finding.MostSpelledOut).ToList();
        var findings = Digest.Slices.Select(Calibration).OfType<Finding>().Take(Finding.MostSpelledOut)
            .Concat(slices.SelectMany(Scenarios)).Concat(slices.Select(Smoking)).Concat(slices.Select(Lifetime))
            .Concat(slices.Select(Initiation)).OfType<Finding>().ToList();
        if (slices.Count > 0 && Crosswalk(slices[0]) is { } accuracy)
            return [accuracy];
        if (findings.Count > 0 && Digest.Featured.Count > slices.Count)
            findings.Add(new Finding($"These are the first {slices.Count} of {Digest.Featured.Count:N0} groups; the tables have the rest."));
        return findings;
    }

    // A crosswalk's first by-group pools the people who were held out, and its first group is the mapping itself.
    private static Finding? Crosswalk(Slice slice)
    {
        if (slice.Leading.Where(row => row.Measure == Measures.Rmse).ToArray() is not [var own, .. var rivals])
            return null;
        string explained = slice.Find(Measures.RSquared, own.Group) is { } share ? $" (R² {Number(share)})" : "";
        string against = string.Concat(rivals.Select(rival => $", against {Number(rival)} for the “{rival.Group}” fit"));
        return new Finding($"On people held out of the fit, the mapping's root mean square error is {Number(own)}{explained}{against}.", Number(own),
            "error of a mapped score");
    }

    private Finding? Calibration(Slice slice)
    {
        if (slice.Find(SimulationMeasures.CvRmse) is not { } error)
            return null;
        var fitted = new[] { ("initiation", slice.Find(SimulationMeasures.InitiationMultiplier)),
            ("cessation", slice.Find(SimulationMeasures.CessationMultiplier)) }
            .Where(item => item.Item2 is not null).Select(item => $"{item.Item1} multiplied by {item.Item2!.Estimate:0.####}");
        string miss = Number(error);
        string text = $"the model fits best with {Data.Wording.List(fitted)}; it then misses the smoking rates that it was fitted to by {miss} "
            + "of their mean (CV-RMSE).";
        return new Finding(About(slice, text), miss, "error of the best fit");
    }

    private IEnumerable<Finding> Scenarios(Slice slice)
    {
        var (measure, unit) = Digest.Has(SimulationMeasures.QalysGained)
            ? (SimulationMeasures.QalysGained, Qalys)
            : (SimulationMeasures.LifeYearsGained, LifeYears);
        var gains = slice.Leading.Where(row => row.Measure == measure).OrderByDescending(row => row.Estimate).ToList();
        foreach (var row in gains.Take(MostScenarios))
        {
            string text = $"“{row.Group}” {Either(row, "gains", "loses")} {Difference(row, $"{unit} per person")} against the baseline{Price(slice, row)}.";
            yield return new Finding(About(slice, text + Verdict(slice, row)), Size(row), $"{unit} {Either(row, "gained", "lost")} per person");
        }
        if (gains.Count > MostScenarios)
            yield return new Finding(About(slice, $"those are the {MostScenarios} scenarios that gain most; the tables have all {gains.Count:N0}."));
    }

    private string Verdict(Slice slice, Fact gain) => SideLine.AllOf(Digest.SideTable("scenarios"))
        .Where(line => line.Text("scenario") == gain.Group && slice.By.Contains(line.Text("sex"))).Select(line => line.Text("verdict")).FirstOrDefault() switch
    {
        Frontier.Dominated => " Another option does at least as well for no more (it is dominated).",
        Frontier.ExtendedlyDominated => " A mix of the other options would buy more for the same money.",
        _ => "",
    };

    private string Price(Slice slice, Fact gain) =>
        (slice.Find(SimulationMeasures.Cost, gain.Group), slice.Find(SimulationMeasures.CostPerQaly, gain.Group)) switch
        {
            ({ Estimate: > 0 }, { Estimate: > 0 } ratio) => $", at a cost of {Amount(ratio, "per QALY")}",
            ({ Estimate: not 0 } cost, _) => $", and {Either(cost, "costs", "saves")} {Size(cost)} per person",
            _ => "",
        };

    // Shares of the living say little once most have died, so the story ends at the last year that half of the cohort sees.
    private Finding? Smoking(Slice slice)
    {
        var course = slice.Rows.Where(row => row is { Group: Groups.Baseline, Age: Digest.AllAges, Time: not null }).ToList();
        short? end = course.LastOrDefault(row => row is { Measure: SimulationMeasures.Alive, Estimate: >= 0.5 })?.Time;
        if (course.FindAll(row => row.Measure == SimulationMeasures.Current && row.Time <= end) is not [var first, .., var last] smoking)
            return null;
        var peak = smoking.MaxBy(row => row.Estimate)!;
        if (Number(first) == Number(last) && Number(first) == Number(peak))
            return null;
        string text = peak.Estimate > Math.Max(first.Estimate, last.Estimate) + 0.01
            ? $"peaks after {Years(peak)}, at {Amount(peak, "of the living")}, and falls to {Number(last)} after {Years(last)}"
            : $"goes from {Number(first)} of the living at the start to {Amount(last)} after {Years(last)}";
        return new Finding(About(slice, $"in the baseline, smoking {text}."));
    }

    private static string Years(Fact row) => Data.Wording.Count(row.Time ?? 0, "year");

    private Finding? Lifetime(Slice slice)
    {
        if (slice.Find(SimulationMeasures.LifeYears, Groups.Baseline) is not { } years)
            return null;
        var qalys = slice.Find(SimulationMeasures.Qalys, Groups.Baseline);
        string lived = Amount(years, LifeYears) + (qalys is null ? "" : $", worth {Amount(qalys, Qalys)}");
        string? number = Digest.Has(SimulationMeasures.LifeYearsGained) ? null : Number(qalys ?? years);
        return new Finding(About(slice, $"over the {Years(years)} simulated, the average person in the baseline lives {lived}."), number,
            $"{(qalys is null ? LifeYears : Qalys)} per person");
    }

    private Finding? Initiation(Slice slice)
    {
        if (slice.Find(SimulationMeasures.Initiation) is null)
            return null;
        var peak = slice.Rows.Where(row => row.Measure == SimulationMeasures.Initiation).MaxBy(row => row.Estimate)!;
        return new Finding(About(slice, $"never smokers start fastest at age {peak.Age}, at a yearly rate of {Amount(peak)}."), peak.Age,
            "the peak age of starting");
    }
}
