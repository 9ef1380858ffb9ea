using Healthspan.Studies.Results;

namespace Healthspan.Reports.Digests;

/// <summary>The findings of life tables: what a person and a population lose, or how long they can expect to live.</summary>
internal sealed class BurdenFindings(Digest digest) : Phrases(digest)
{
    private const int MostRanges = 2;

    private bool IsDisease => Digest.Result.Reference == Groups.DiseaseFree;

    public IEnumerable<Finding> All()
    {
        if (Digest.MainMeasure is not { } measure)
            return [];
        double Loss(Slice slice) => IsLoss(measure) ? Lead(slice, measure)?.Estimate ?? 0 : 0;
        Slice[] spelledOut = Digest.Featured.Count > Finding.MostSpelledOut
            ? []
            : [.. Digest.Featured.Order(Comparer<Slice>.Create((a, b) => Loss(b).CompareTo(Loss(a))))];
        var findings = spelledOut.Select(slice => Headline(slice, measure)).ToList();
        findings.AddRange(Others(measure, isMain: spelledOut.Length == 0));
        findings.AddRange(spelledOut.Select(slice => PopulationLoss(slice, measure, isMain: spelledOut.Length == 1)));
        findings.AddRange(spelledOut.Select(slice => Target(slice, isMain: spelledOut.Length == 1)));
        if (Digest.MostGeneral(Digest.Periods) is { Count: <= Finding.MostSpelledOut } periods)
            findings.AddRange(periods.Select(period => Change(period, measure, isMain: periods.Count == 1)));
        findings.AddRange(spelledOut.Select(Annual));
        findings.AddRange(spelledOut.Select(Cohort));
        findings.AddRange(spelledOut.Take(1).Select(Parts));
        return findings.OfType<Finding>();
    }

    private static bool IsLoss(string measure) => measure is Measures.QaleLoss or Measures.LeLoss;

    // The group that differs most from the reference; the whole population only if there is no other.
    private static Fact? Lead(Slice slice, string measure) => !IsLoss(measure)
        ? slice.Find(measure)
        : slice.Leading.Where(row => row.Measure == measure).MaxBy(row => row.Group == Groups.Population ? -1 : Math.Abs(row.Estimate));

    private string Who(Slice slice, Fact row) => People.One(Digest, slice, row.Group);

    private string Unit(string measure) => measure is Measures.Le or Measures.LeLoss or Measures.LeGain ? "years of life" : Qalys;

    private Finding? Headline(Slice slice, string measure) => Lead(slice, measure) switch
    {
        null => null,
        { } row when !IsLoss(measure) => Expectancy(slice, row),
        { } row => new Finding(About(slice, LossSentence(slice, row)), Size(row), $"{Unit(measure)} {Either(row, "lost", "gained")}"),
    };

    private string LossSentence(Slice slice, Fact row)
    {
        string against = IsDisease ? $"because of {Digest.Setting("disease") ?? "the disease"}" : $"compared with {Reference(slice)}";
        return $"{At(row)}, {Who(slice, row)} can expect to {Either(row, "lose", "gain")} {Difference(row, Unit(row.Measure))} {against}.";
    }

    private string Reference(Slice slice) => Digest.Result.Reference is { } name ? People.One(Digest, slice, name) : "the reference group";

    private Finding Expectancy(Slice slice, Fact row)
    {
        var life = slice.Find(Measures.Le, row.Group) ?? row;
        var style = StyleOf(life, row);
        string years = Amount(life, FirstAge(row.Age) == "0" ? "years" : "more years", style);
        string quality = row.Measure == Measures.Qale ? $", which are worth {Amount(row, Qalys, style)}" : "";
        return new Finding(About(slice, $"{At(row)}, {Who(slice, row)} can expect to live {years}{quality}."), style.Format(row.Estimate),
            $"{Unit(row.Measure)} expected");
    }

    // What the by-groups without a sentence of their own show: a few in full, and many by their range.
    private IEnumerable<Finding?> Others(string measure, bool isMain)
    {
        var others = isMain ? Digest.Featured : [.. Digest.Latest.Except(Digest.Featured)];
        if (others.Count < Finding.MostSpelledOut)
            return others.Select(slice => Headline(slice, measure) is { } finding ? finding with { Number = null } : null);

        // Only like is compared with like: one group, at one age.
        return others.SelectMany(slice => new[] { slice.Find(measure, Groups.Population), Lead(slice, measure) }.OfType<Fact>().DistinctBy(row => row.Group)
                .Select(row => (Slice: slice, Row: row)))
            .GroupBy(item => (item.Row.Group, item.Row.Age)).OrderByDescending(alike => alike.Count()).Take(MostRanges)
            .Select(alike => alike.Count() == 1 ? Headline(alike.First().Slice, measure) : Spread([.. alike.OrderBy(item => item.Row.Estimate)], isMain));
    }

    private Finding Spread(List<(Slice Slice, Fact Row)> ranked, bool isMain)
    {
        var ((lowest, low), (highest, high)) = (ranked[0], ranked[^1]);
        var columns = Digest.Result.ByColumns;
        bool[] varies = [.. columns.Select((_, i) => ranked.Exists(item => item.Slice.By[i] != lowest.By[i]))];
        string Label(Slice slice, bool varying) => Slice.LabelOf(columns, slice.By.Select((value, i) => varies[i] == varying ? value : null));
        string[] across = [.. columns.Where((_, i) => varies[i])];
        var (kind, at) = across is ["state" or "area" or "county" or "region"] ? ("areas", "in") : ($"groups by {Data.Wording.List(across)}", "for");

        // The groups' members get a plain name only if it fits them all.
        string who = ranked.TrueForAll(item => Who(item.Slice, low) == Who(lowest, low)) ? Who(lowest, low) : People.Quoted(low.Group);
        var (style, unit) = (StyleOf(low, high), Unit(low.Measure));
        string text = $"across {ranked.Count:N0} {kind}, {who} {At(low)} can expect {(IsLoss(low.Measure) ? "to lose " : "")}between "
            + $"{Amount(low, unit, style)} {at} {Label(lowest, true)} and {Amount(high, "", style)} {at} {Label(highest, true)}."
            + (low.Estimate < 0 && IsLoss(low.Measure) ? " A negative loss is a gain." : "");
        string counted = !IsLoss(low.Measure) ? "expected" : low.Group == Groups.Population ? "lost on average" : "lost";
        return new Finding(About(Label(lowest, false), text), isMain ? $"{style.Format(low.Estimate)} to {style.Format(high.Estimate)}" : null,
            $"{unit} {counted}");
    }

    private Finding? PopulationLoss(Slice slice, string measure, bool isMain)
    {
        if (!IsLoss(measure) || Lead(slice, measure)?.Group == Groups.Population || slice.Find(measure, Groups.Population) is not { } row)
            return null;
        return new Finding(About(slice, LossSentence(slice, row)), isMain ? Size(row) : null, $"{Unit(measure)} {Either(row, "lost", "gained")} on average");
    }

    private Finding? Target(Slice slice, bool isMain)
    {
        if ((slice.Find(Measures.QaleGain) ?? slice.Find(Measures.LeGain)) is not { } gain || slice.Find(Measures.Prevalence, gain.Group) is not { } target)
            return null;
        string text = $"if prevalence were {Number(target)}, the average person {At(gain)} would {Either(gain, "gain", "lose")} "
            + $"{Difference(gain, Unit(gain.Measure))}.";
        return new Finding(About(slice, text), isMain ? Size(gain) : null, $"{Unit(gain.Measure)} {Either(gain, "gained", "lost")} at the target");
    }

    private Finding? Annual(Slice slice)
    {
        if (slice.Find(Measures.AnnualQalysLost) is not { } row)
            return null;
        var perThousand = row.Per(1000);
        string text = $"each year, the population aged {row.Age} {Either(row, "loses", "gains")} {Difference(perThousand, $"{Qalys} per 1,000 people")}";
        if (slice.Find(Measures.ExcessDeaths) is { } deaths)
            text += $", and has {Difference(deaths, $"{Either(deaths, "excess", "fewer")} deaths in all")}";
        return new Finding(About(slice, $"{text}."));
    }

    private Finding? Cohort(Slice slice)
    {
        if (slice.Find(Measures.CohortQalysLost) is not { } row)
            return null;
        string range = (slice.Find(Measures.CohortQalysLostLow), slice.Find(Measures.CohortQalysLostHigh)) is ({ } low, { } high)
            ? $"; the low and high scores for the disease give a loss of {Number(low)} to {Number(high)}"
            : "";
        string people = row.Age == "0+" ? "newborns" : $"people aged {row.Age.TrimEnd('+')}";
        return new Finding(About(slice, $"over their lives, 100,000 {people} {Either(row, "lose", "gain")} {Difference(row, Qalys)}{range}."));
    }

    private Finding? Parts(Slice slice)
    {
        if (Lead(slice, Measures.QaleLoss) is not { } loss
            || MeasureFamilies.LossParts.Select(part => slice.Find(part, loss.Group)).ToArray() is not [{ } death, { } health, { } overlap])
        {
            return null;
        }
        var style = NumberStyle.Years.For(loss.Estimate);
        string Part(Fact part) => style.Format(Math.Abs(part.Estimate));
        string whose = loss.Group == Groups.Population ? "" : $"for {Who(slice, loss)} {At(loss)}, ";
        string shared = Part(overlap) == style.Format(0)
            ? ""
            : $"; their overlap {Either(overlap, "adds", "takes")} {Part(overlap)} {Either(overlap, "to", "off")} the loss";
        return new Finding(About(slice, $"{whose}{Either(death, "earlier death alone would cost", "longer life alone would add")} {Part(death)} {Qalys} and "
            + $"{Either(health, "poorer health alone would cost", "better health alone would add")} {Part(health)}{shared}."));
    }

    private Finding? Change(Slice period, string measure, bool isMain)
    {
        string change = measure + Measures.ChangeSuffix;
        if ((period.Find(change, Groups.Population) ?? period.Find(change)) is not { } row)
            return null;
        string text = $"the loss for {Who(period, row)} {At(row)} {Either(row, "rose", "fell")} by {Difference(row, Unit(measure))}.";
        return new Finding(About(period, text), isMain ? Size(row) : null, $"{Either(row, "more", "fewer")} {Unit(measure)} lost");
    }
}
