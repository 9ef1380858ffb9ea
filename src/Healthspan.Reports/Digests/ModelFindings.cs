using Healthspan.Studies.Results;

namespace Healthspan.Reports.Digests;

/// <summary>The findings of forecasts, simulations, calibrations and their inputs.</summary>
internal sealed class ModelFindings(Digest digest) : Phrases(digest)
{
    private const int MostScenarios = 3;

    public IEnumerable<Finding> All()
    {
        var slices = Digest.Featured.Take(Finding.MostSpelledOut).ToList();
        var findings = Digest.Slices.Select(Calibration).OfType<Finding>().Take(Finding.MostSpelledOut)
            .Concat(slices.SelectMany(Scenarios)).Concat(slices.Select(Smoking)).Concat(slices.Select(Lifetime))
            .Concat(slices.Select(Forecast)).Concat(slices.Select(Initiation)).OfType<Finding>().ToList();
        if (findings.Count > 0 && Digest.Featured.Count > slices.Count)
            findings.Add(new Finding($"These are the first {slices.Count} of {Digest.Featured.Count:N0} by-groups."));
        return findings;
    }

    private static Finding? Calibration(Slice slice)
    {
        if (slice.Find(MeasureNames.CvRmse) is not { } error)
            return null;
        var fitted = new[] { ("initiation", slice.Find(MeasureNames.InitiationMultiplier)), ("cessation", slice.Find(MeasureNames.CessationMultiplier)) }
            .Where(item => item.Item2 is not null).Select(item => $"{item.Item1} multiplied by {item.Item2!.Value.Estimate:0.####}");
        string miss = NumberStyle.Share.Format(error.Estimate);
        string text = $"the model fits best with {Data.Wording.List(fitted)}; it then misses observed smoking by {miss} of its mean (CV-RMSE).";
        return new Finding(About(slice, text), miss, "error of the best fit");
    }

    private IEnumerable<Finding> Scenarios(Slice slice) => slice.Leading
        .Where(row => row.Measure == MeasureNames.QalysGained && row.Group != Digest.Result.Reference)
        .OrderByDescending(row => row.Estimate).Take(MostScenarios).Select(row =>
        {
            string text = $"“{row.Group}” {Either(row, "gains", "loses")} {Difference(row, $"{Qalys} per person")} against the baseline{Price(slice, row)}.";
            return new Finding(About(slice, text), Size(row), $"{Qalys} {Either(row, "gained", "lost")} per person");
        });

    private static string Price(Slice slice, ResultRow gain) => (slice.Find(MeasureNames.Cost, gain.Group), slice.Find(MeasureNames.CostPerQaly, gain.Group)) switch
    {
        ({ Estimate: > 0 }, { Estimate: > 0 } ratio) => $", at a cost of {Number(ratio)} per QALY",
        ({ Estimate: not 0 } cost, _) => $", and {Either(cost, "costs", "saves")} {Size(cost)} per person",
        _ => "",
    };

    private Finding? Smoking(Slice slice)
    {
        if (slice.Find(MeasureNames.Current, Groups.Baseline) is not { Time: > 0 } last)
            return null;
        var first = slice.Rows.First(row => (row.Group, row.Measure, row.Age) == (last.Group, last.Measure, last.Age));
        string text = $"in the baseline, {Amount(last)} of the living smoke after {Data.Wording.Count(last.Time.Value - (first.Time ?? 0), "year")}, "
            + $"against {Number(first)} at the start.";
        bool isMain = !Digest.Has(MeasureNames.QalysGained) && !Digest.Has(MeasureNames.CvRmse);
        return new Finding(About(slice, text), isMain ? Number(last) : null, "smoke at the end");
    }

    private Finding? Lifetime(Slice slice)
    {
        if (slice.Find(MeasureNames.LifeYears, Groups.Baseline) is not { } years)
            return null;
        string quality = slice.Find(MeasureNames.Qalys, Groups.Baseline) is { } qalys ? $", worth {Amount(qalys, Qalys)}" : "";
        string lived = Amount(years, Digest.Discount > 0 ? "discounted years" : "years");
        return new Finding(About(slice, $"over the time simulated, the average person in the baseline lives {lived}{quality}."));
    }

    // The band whose rate moves most, in proportion, from its last observed year.
    private Finding? Forecast(Slice slice)
    {
        if (slice.Find(Measures.Rate) is not { Time: not null, Caution: var caution } || !caution.HasFlag(Caution.Forecast))
            return null;
        var bands = slice.Rows.Where(row => row.Measure == Measures.Rate).GroupBy(row => row.Age)
            .Select(rows => (Observed: rows.LastOrDefault(row => !row.Caution.HasFlag(Caution.Forecast)), Last: rows.Last())).ToList();
        var (observed, last) = bands.MaxBy(band => band.Observed.Estimate > 0 ? Math.Abs(band.Last.Estimate / band.Observed.Estimate - 1) : 0);
        string which = bands.Count > 1 ? $", the largest relative change of the {bands.Count} age bands" : "";
        var rate = new ResultRow(last.By, "", last.Age, "per_100000", last.Estimate * 1e5, null, last.Lower is { } low ? new(low * 1e5, last.Upper * 1e5 ?? 0) : null);
        string text = $"the death rate at age {last.Age} is forecast to be {Amount(rate, "per 100,000")} in {last.Time}, "
            + $"against {NumberStyle.General.Format(observed.Estimate * 1e5)} in {observed.Time}{which}.";
        return new Finding(About(slice, text), Number(rate), $"deaths per 100,000 at {last.Age} in {last.Time}");
    }

    private Finding? Initiation(Slice slice)
    {
        if (slice.Find(MeasureNames.Initiation) is null)
            return null;
        var peak = slice.Rows.Where(row => row.Measure == MeasureNames.Initiation).MaxBy(row => row.Estimate);
        return new Finding(About(slice, $"never smokers start fastest at age {peak.Age}, at a yearly rate of {Amount(peak)}."), peak.Age, "the peak age of starting");
    }
}
