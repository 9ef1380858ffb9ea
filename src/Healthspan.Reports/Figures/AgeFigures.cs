using Healthspan.Reports.Digests;
using Healthspan.Studies.Results;
using Healthspan.Studies.Simulation;

namespace Healthspan.Reports.Figures;

/// <summary>The figures that follow one by-group across its age bands.</summary>
internal static class AgeFigures
{
    private const int FewestAges = 2;

    public static IEnumerable<Figure> Of(Digest digest)
    {
        if (digest.Has(Measures.QaleLossMortality))
            yield return Parts(digest);
        else if (digest.Has(Measures.LeLoss))
            yield return Lines(digest, Measures.LeLoss, "Life years lost, by age", "The years that a person of each age loses over the rest of their life.");
        if (digest.Has(Measures.Qale))
            yield return Lines(digest, Measures.Qale, "Quality-adjusted life expectancy, by age", "The years left at each age, weighted by their quality.");
        else if (digest.Has(Measures.Le))
            yield return Lines(digest, Measures.Le, "Life expectancy, by age", "The years left to a person of each age.");
        if (digest.Has(Measures.HazardRatio))
            yield return Forest(digest);
        foreach (string measure in new[] { Measures.Prevalence, SimulationMeasures.Initiation, SimulationMeasures.Cessation }.Where(digest.Has))
            yield return Lines(digest, measure, $"{MeasureLook.Of(measure).Label}, by age", "Each band is drawn at its first age.");
    }

    /// <summary>The first age of a band such as 25-29 or 85+, or null for any other label.</summary>
    public static int? StartOf(string age) =>
        int.TryParse(age.AsSpan(0, age.AsSpan().IndexOfAny('-', '+') is > 0 and int end ? end : age.Length), out int start) ? start : null;

    // A figure for everyone, such as 18+, is told from the open band by the bands that start after it.
    private static IEnumerable<List<Fact>> BandsOfEachGroup(Slice slice, string measure) =>
        slice.Rows.Where(row => row.Measure == measure && row.Time is null && StartOf(row.Age) is not null).GroupBy(row => row.Group).Select(rows =>
        {
            int? last = rows.Max(row => StartOf(row.Age));
            return rows.Where(row => !row.Age.EndsWith('+') || StartOf(row.Age) == last).ToList();
        });

    private static Figure Lines(Digest digest, string measure, string title, string caption)
    {
        // The reference's prevalence is only what the others leave, and would squeeze them to the foot of the chart.
        bool IsShown(List<Fact> rows) => rows.Count >= FewestAges && (measure != Measures.Prevalence || rows[0].Group != digest.Result.Reference);
        var panels = digest.ByInterest().Select(slice => new Panel(slice.By, "",
            [.. BandsOfEachGroup(slice, measure).Where(IsShown).SelectMany(rows => rows)
                .Select(row => Point.Of(row, row.Group, row.Age, StartOf(row.Age)!.Value))]));
        return new Figure(FigureKind.Lines, title, "Age", digest.LookOf(measure), panels.Where(panel => panel.Points.Count > 0)) { Caption = caption };
    }

    private static Figure Parts(Digest digest)
    {
        string[] measures = [.. MeasureFamilies.LossParts, Measures.QaleLoss];
        Point PointOf(Fact row) => row.Measure == Measures.QaleLoss
            ? Point.Of(row, "Total", row.Age) with { IsApart = true }
            : new Point(MeasureLook.Of(row.Measure).Label, row.Age, 0, row.Estimate);
        var panels = digest.ByInterest().SelectMany(slice => slice.Rows.Where(row => measures.Contains(row.Measure)).GroupBy(row => row.Group)
            .Select(rows => new Panel(slice.By, rows.Key, [.. rows.OrderBy(row => Array.IndexOf(measures, row.Measure)).Select(PointOf)])));
        return new Figure(FigureKind.Parts, "QALYs lost by age, and what they are lost to", "Age", digest.LookOf(Measures.QaleLoss), panels)
        {
            Caption = "What a person at the start of each age band loses over the rest of their life. The overlap keeps a year lost to death from also "
                + "counting as a year in poorer health.",
        };
    }

    private static Figure Forest(Digest digest)
    {
        var panels = digest.ByInterest().Select(slice => new Panel(slice.By, "", [.. BandsOfEachGroup(slice, Measures.HazardRatio).SelectMany(Merged)]));
        return new Figure(FigureKind.Dots, "Hazard ratios of death", "", MeasureLook.Of(Measures.HazardRatio), panels.Where(panel => panel.Points.Count > 0))
        {
            Caption = $"How many times the death rate of {(digest.RatioReference is { } name ? $"“{name}”" : "the reference")} each group "
                + "has at the same age, on a log scale.",
            IsLog = true,
        };
    }

    // Neighbouring bands that share one ratio are one estimate, and get one row.
    private static IEnumerable<Point> Merged(List<Fact> bands)
    {
        for (int first = 0, last = 0; first < bands.Count; first = ++last)
        {
            while (last + 1 < bands.Count && (bands[last + 1].Estimate, bands[last + 1].Lower) == (bands[first].Estimate, bands[first].Lower))
                last++;
            string end = bands[last].Age.EndsWith('+') ? "+" : $"-{bands[last].Age.Split('-')[^1]}";
            string ages = first == last ? bands[first].Age : $"{StartOf(bands[first].Age)}{end}";
            yield return Point.Of(bands[first], bands[first].Group, $"{bands[first].Group}, {ages}");
        }
    }
}
