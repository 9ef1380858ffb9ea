using Healthspan.Studies.Results;

namespace Healthspan.Reports.Digests;

/// <summary>A result as readers meet it: its by-groups, which of them come first, and which measures it holds.</summary>
internal sealed class Digest
{
    /// <summary>The age of a simulation's whole cohort.</summary>
    public const string AllAges = Studies.Simulation.SimulationMeasures.All;

    private readonly CancellationToken cancellation;

    public Digest(Result result, CancellationToken cancellation = default)
    {
        (Result, this.cancellation) = (result, cancellation);
        YearColumn = ColumnNamed("year");
        var slices = Slice.Split(result);
        Measures = [.. slices.SelectMany(slice => slice.Leading).Select(row => row.Measure).Distinct()];
        Periods = [.. slices.Where(slice => slice.Leading.All(row => MeasureFamilies.IsChange(row.Measure)))];
        Slices = [.. slices.Except(Periods)];
        int? lastYear = YearColumn < 0 ? null : Slices.Max(YearOf);
        Latest = [.. Slices.Where(slice => YearOf(slice) == lastYear)];
        Featured = MostGeneral(Latest);
    }

    public Result Result { get; }

    /// <summary>The by-groups, without <see cref="Periods"/>.</summary>
    public IReadOnlyList<Slice> Slices { get; }

    /// <summary>The by-groups that hold only changes over a span of years.</summary>
    public IReadOnlyList<Slice> Periods { get; }

    /// <summary>The by-groups of the last year, or all where there is no year.</summary>
    public IReadOnlyList<Slice> Latest { get; }

    /// <summary>The totals among <see cref="Latest"/>, or all of them where none is a total.</summary>
    public IReadOnlyList<Slice> Featured { get; }

    public IReadOnlyList<string> Measures { get; }

    /// <summary>The place of year among the by-columns, or -1.</summary>
    public int YearColumn { get; }

    /// <summary>The group that hazard ratios are against, which a cohort's compare_with sets apart from that of the losses.</summary>
    public string? RatioReference => Setting("compare_with") is null ? Result.Reference : Setting("reference") as string;

    public double Discount => Setting("discount") as double? ?? 0;

    /// <summary>"3%".</summary>
    public string DiscountRate => $"{Discount * 100:0.####}%";

    public bool HasLimits => Result.Rows.Any(row => row.Lower is not null);

    /// <summary>"95% CI".</summary>
    public string Confidence => $"{Result.Level * 100:0.####}% CI";

    /// <summary>The measure that best answers the question, among those of a life table, or null.</summary>
    public string? MainMeasure => Array.Find(MeasureFamilies.Answers, Has);

    public static bool IsTotal(string value) =>
        value.ToLowerInvariant() is "all" or "total" or "all areas" or "united states" or "both" or "both sexes" or "persons";

    /// <summary>Some by-groups, narrowed to their totals in each column where every one of them has a total.</summary>
    public static IReadOnlyList<Slice> MostGeneral(IReadOnlyList<Slice> slices)
    {
        for (int column = 0; slices.Count > 0 && column < slices[0].By.Count; column++)
        {
            var families = slices.GroupBy(slice => string.Join('\0', slice.By.Where((_, i) => i != column)));
            if (families.All(family => family.Any(slice => IsTotal(slice.By[column]))))
                slices = [.. slices.Where(slice => IsTotal(slice.By[column]))];
        }
        return slices;
    }

    public bool Has(string measure) => Measures.Contains(measure);

    /// <summary>A measure's look, for a place with no caption to say that QALYs are discounted.</summary>
    public MeasureLook LookOf(string measure) => MeasureLook.Of(measure) is var look && Discount > 0 && measure.StartsWith("qal", StringComparison.Ordinal)
        ? look with { Label = $"Discounted {look.Label}" }
        : look;

    public object? Setting(string key) => Result.Log.Settings.GetValueOrDefault(key);

    public SideTable? SideTable(string name) => Result.SideTables.FirstOrDefault(table => table.Name == name);

    public int ColumnNamed(string name) => Result.ByColumns.ToList().FindIndex(column => column.Equals(name, StringComparison.OrdinalIgnoreCase));

    public int? YearOf(Slice slice) => YearColumn >= 0 && int.TryParse(slice.By[YearColumn], out int year) ? year : null;

    /// <summary>Every by-group, those that readers most want first. Each figure and table walks through them, so this is where a long report stops.</summary>
    public IEnumerable<Slice> ByInterest()
    {
        foreach (var slice in Featured.Concat(Latest).Concat(YearColumn < 0 ? Slices : Slices.OrderByDescending(YearOf)).Distinct())
        {
            cancellation.ThrowIfCancellationRequested();
            yield return slice;
        }
    }

    /// <summary>The most wanted by-groups that together hold no more than some figures, in their own order. There is always one.</summary>
    /// <param name="most">The figures allowed.</param>
    /// <param name="mostOfEach">The figures that any one by-group counts for.</param>
    public IReadOnlyList<Slice> Fitting(int most, int mostOfEach = int.MaxValue)
    {
        int figures = 0;
        var fitting = ByInterest().TakeWhile((slice, i) => (figures += Math.Min(slice.Count, mostOfEach)) <= most || i == 0).ToHashSet();
        return [.. Slices.Where(fitting.Contains)];
    }
}
