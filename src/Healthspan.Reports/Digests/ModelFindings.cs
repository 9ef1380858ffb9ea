using Healthspan.Studies.Results;
using Healthspan.Studies.Simulation;

namespace Healthspan.Reports.Digests;

/// <summary>The findings of forecasts, simulations, calibrations, their inputs, and crosswalks.</summary>
internal sealed class ModelFindings(Digest digest) : Phrases(digest)
{
    private const int MostScenarios = 3;

    private string LifeYears => Digest.Discount > 0 ? "discounted years" : "years";

    public IEnumerable<Finding> All()
    {
        var slices = Digest.Featured.Take(Finding.MostSpelledOut).ToList();
        var findings = Digest.Slices.Select(Calibration).OfType<Finding>().Take(Finding.MostSpelledOut)
            .Concat(slices.SelectMany(Scenarios)).Concat(slices.Select(Smoking)).Concat(slices.Select(Lifetime))
            .Concat(slices.Select(Forecast)).Concat(slices.Select(Initiation)).OfType<Finding>().ToList();
        if (slices.Count > 0 && Crosswalk(slices[0]) is { } accuracy)
            return [accuracy];
        if (findings.Count > 0 && Digest.Featured.Count > slices.Count)
            findings.Add(new Finding($"These are the first {slices.Count} of {Digest.Featured.Count:N0} by-groups."));
        return findings;
    }

    // A crosswalk's first by-group pools the people who were held out, and its first group is the mapping itself.
    private static Finding? Crosswalk(Slice slice)
    {
        if (slice.Leading.Where(row => row.Measure == MeasureNames.Rmse).ToArray() is not [var own, .. var rivals])
            return null;
        string explained = slice.Find(MeasureNames.RSquared, own.Group) is { } share ? $" (R² {Number(share)})" : "";
        string against = string.Concat(rivals.Select(rival => $", against {Number(rival)} for the “{rival.Group}” fit"));
        return new Finding($"On people held out of the fit, the mapping's root mean square error is {Number(own)}{explained}{against}.", Number(own),
            "error of a mapped score");
    }

    private static Finding? Calibration(Slice slice)
    {
        if (slice.Find(SimulationMeasures.CvRmse) is not { } error)
            return null;
        var fitted = new[] { ("initiation", slice.Find(SimulationMeasures.InitiationMultiplier)),
            ("cessation", slice.Find(SimulationMeasures.CessationMultiplier)) }
            .Where(item => item.Item2 is not null).Select(item => $"{item.Item1} multiplied by {item.Item2!.Estimate:0.####}");
        string miss = Number(error);
        string text = $"the model fits best with {Data.Wording.List(fitted)}; it then misses observed smoking by {miss} of its mean (CV-RMSE).";
        return new Finding(About(slice, text), miss, "error of the best fit");
    }

    private IEnumerable<Finding> Scenarios(Slice slice)
    {
        var (measure, unit) = Digest.Has(SimulationMeasures.QalysGained)
            ? (SimulationMeasures.QalysGained, Qalys)
            : (SimulationMeasures.LifeYearsGained, LifeYears);
        return slice.Leading.Where(row => row.Measure == measure).OrderByDescending(row => row.Estimate).Take(MostScenarios).Select(row =>
        {
            string text = $"“{row.Group}” {Either(row, "gains", "loses")} {Difference(row, $"{unit} per person")} against the baseline{Price(slice, row)}.";
            return new Finding(About(slice, text + Verdict(slice, row)), Size(row), $"{unit} {Either(row, "gained", "lost")} per person");
        });
    }

    private string Verdict(Slice slice, Fact gain) => SideLine.AllOf(Digest.SideTable("scenarios"))
        .Where(line => line.Text("scenario") == gain.Group && slice.By.Contains(line.Text("sex"))).Select(line => line.Text("verdict")).FirstOrDefault() switch
    {
        Frontier.Dominated => " It is dominated: another option does at least as well for no more.",
        Frontier.ExtendedlyDominated => " It is dominated by a mix of other options.",
        _ => "",
    };

    private static string Price(Slice slice, Fact gain) =>
        (slice.Find(SimulationMeasures.Cost, gain.Group), slice.Find(SimulationMeasures.CostPerQaly, gain.Group)) switch
        {
            ({ Estimate: > 0 }, { Estimate: > 0 } ratio) => $", at a cost of {Number(ratio)} per QALY",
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
        string between = peak.Estimate > Math.Max(first.Estimate, last.Estimate) + 0.01 ? $", {Number(peak)} at the peak after {Years(peak)}," : "";
        return new Finding(About(slice, $"in the baseline, {Number(first)} of the living smoke at the start{between} and {Amount(last)} after {Years(last)}."));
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

    // The band whose rate moves most, in proportion, from its last observed year.
    private Finding? Forecast(Slice slice)
    {
        if (slice.Find(Measures.Rate) is not { Time: not null, Caution: var caution } || !caution.HasFlag(Caution.Forecast))
            return null;
        var bands = slice.Rows.Where(row => row.Measure == Measures.Rate).GroupBy(row => row.Age)
            .Select(rows => (Observed: rows.LastOrDefault(row => !row.Caution.HasFlag(Caution.Forecast)) ?? rows.First(), Last: rows.Last())).ToList();
        var (observed, last) = bands.MaxBy(band => band.Observed.Estimate > 0 ? Math.Abs(band.Last.Estimate / band.Observed.Estimate - 1) : 0);
        string which = bands.Count > 1 ? $", the largest relative change of the {bands.Count} age bands" : "";
        var rate = new Fact("", last.Age, "per_100000", last.Estimate * 1e5, last.Lower * 1e5, last.Upper * 1e5);
        string text = $"the death rate at age {last.Age} is forecast to be {Amount(rate, "per 100,000")} in {last.Time}, "
            + $"against {NumberStyle.General.Format(observed.Estimate * 1e5)} in {observed.Time}{which}.";
        return new Finding(About(slice, text), Number(rate), $"deaths per 100,000 at {last.Age} in {last.Time}");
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
