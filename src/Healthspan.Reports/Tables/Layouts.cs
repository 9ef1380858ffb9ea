using Healthspan.Reports.Digests;
using static Healthspan.Reports.Digests.MeasureFamilies;
using static Healthspan.Studies.Results.Measures;
using static Healthspan.Studies.Simulation.SimulationMeasures;

namespace Healthspan.Reports.Tables;

/// <summary>Which measures stand together in which table. A measure that is not named here gets a table too.</summary>
internal static class Layouts
{
    private const int MostKeyColumns = 5, MostOtherColumns = 6;

    private static readonly string[] LifeTable = [Rate, Survivors, YearsLived, Le, Hrqol, Qale];
    private static readonly string[] Losses = [LeLoss, QaleLoss, .. LossParts, QaleLossLow, QaleLossHigh];
    private static readonly string[] Gains = [LeGain, QaleGain];
    private static readonly string[] Exposure = [Prevalence, HazardRatio];
    private static readonly string[] Outcomes = [LifeYears, Qalys, LifeYearsGained, QalysGained, Cost, CostPerQaly];
    private static readonly string[] Fit = [InitiationMultiplier, CessationMultiplier, CvRmse];

    private static readonly string[] Burden =
    [
        AnnualQalysLost, AnnualQalysLostMortality, AnnualQalysLostMorbidity, ExcessDeaths, TotalQalysLost, CohortQalysLost, CohortQalysLostLow,
            CohortQalysLostHigh,
    ];

    /// <summary>The answer for each by-group and group, most telling measure first.</summary>
    public static Pivot Key(Digest digest)
    {
        const string Name = "Key figures";
        if (digest.MainMeasure is { } main)
        {
            string[] measures = [.. new[] { QaleLoss, LeLoss, Qale, Le }.Where(digest.Has)];
            return new Pivot(digest, Name, Name, measures, slice => slice.Leading.Where(row => slice.Find(main, row.Group) is not null))
            {
                Caption = $"Per person, from the start of the age band. {Against(digest)}{Discounted(digest)}".TrimEnd(),
            };
        }
        if (digest.Has(CvRmse))
            return new Pivot(digest, Name, "The best fit", Fit, slice => slice.Leading);
        if (digest.Has(LifeYears))
        {
            string[] measures = digest.Has(LifeYearsGained) ? [QalysGained, CostPerQaly, LifeYearsGained, Cost] : [Qalys, LifeYears];
            return new Pivot(digest, Name, Name, measures, slice => slice.Leading.Select(row => row with { Time = null })) { Caption = PerStarter(digest) };
        }
        if (digest.Has(Cessation))
            return new Pivot(digest, Name, "Yearly rates of lasting quits", [Cessation], slice => slice.Rows);
        return new Pivot(digest, Name, Name, [.. digest.Measures.Take(MostKeyColumns)], LastOfEachSeries);
    }

    /// <summary>The tables that hold a by-group's figures in full.</summary>
    public static IEnumerable<Pivot> Details(Digest digest)
    {
        Layout[] known = [.. OfLifeTables(digest), .. OfSimulations(digest)];

        // The rest stand together if they share their first word, like mortality_never and mortality_former. Validation has its own side table.
        var others =
            from measure in digest.Measures.Except(known.SelectMany(table => table.Measures)).Except(WhollyInKey(digest))
            where !IsChange(measure) && !(measure.StartsWith("validation_", StringComparison.Ordinal) && digest.SideTable("validation") is not null)
            group measure by MeasureLook.Heading(measure.Split('_')[0]) into family
            from measures in family.Chunk(MostOtherColumns)
            select new Layout(family.Key, measures.Length == 1 ? MeasureLook.Of(measures[0]).Label : family.Key, measures);
        return known.Concat(others).Where(table => table.Measures.Any(digest.Has)).Select(table =>
            new Pivot(digest, table.Name, table.Title, table.Measures, slice => slice.Rows.Where(table.Takes)) { Caption = table.Caption.TrimEnd() });
    }

    /// <summary>The changes over spans of years, or null.</summary>
    public static Grid? Changes(Digest digest) =>
        new Pivot(digest, "Changes", "Change over the years", [.. digest.Measures.Where(IsChange)], slice => slice.Rows)
            .For([.. digest.Periods, .. digest.Slices]);

    private static IEnumerable<string> WhollyInKey(Digest digest) => digest.Has(Rmse) ? digest.Measures.Take(MostKeyColumns) : Fit;

    private static Layout[] OfLifeTables(Digest digest) =>
    [
        new("Losses", "Losses by age", Losses, $"Per person, from the start of each age band. {Against(digest)}{Discounted(digest)}"),
        new("Gains at the target", "Gains at the target prevalence", Gains, $"Per person, against the population as it is. {Discounted(digest)}"),
        new("Population burden", "Burden on the whole population", Burden, Discounted(digest)),
        new("Life tables", "Life tables", digest.Has(Le)
            ? LifeTable
            : [], $"Death rates are per person-year; survivors start at 100,000. {Discounted(digest)}"),
        new("Exposure", digest.Has(HazardRatio) ? "Prevalence and hazard ratios" : "Prevalence", Exposure),
        new("Rank tests", "Rank tests across age bands", [.. digest.Measures.Where(IsTest)],
            "Bands of one life table are not independent, so limits are the better guide."),
    ];

    private static Layout[] OfSimulations(Digest digest) =>
    [
        new("Outcomes", "Outcomes of the simulation", Outcomes, PerStarter(digest)),
        new("Smoking over time", "Smoking over time", [.. Course, DeathsPostponed],
            "Alive is a share of the starting cohort; the statuses are shares of the living.")
        {
            Takes = row => row.Age == Digest.AllAges,
        },
        new("Smoking by age", "Smoking by age and time", Course, "Shares of the living in each age band.") { Takes = row => row.Age != Digest.AllAges },
    ];

    private static IEnumerable<Fact> LastOfEachSeries(Slice slice) =>
        slice.Rows.GroupBy(row => (row.Group, row.Age, row.Measure)).Select(series => series.Last());

    private static string Against(Digest digest) =>
        digest.Has(LeLoss) && digest.Result.Reference is { } reference ? $"Losses are against “{reference}”; a negative loss is a gain. " : "";

    private static string Discounted(Digest digest) =>
        digest.Discount > 0 && digest.Has(Qale) ? $"QALYs are discounted at {digest.DiscountRate} a year; life years are not." : "";

    private static string PerStarter(Digest digest) => "Per person in the starting cohort, at the end; gains are against the baseline."
        + (digest.Discount > 0 ? $" Life years, QALYs and costs are discounted at {digest.DiscountRate} a year." : "");

    private sealed record Layout(string Name, string Title, string[] Measures, string Caption = "")
    {
        public Func<Fact, bool> Takes { get; init; } = _ => true;
    }
}
