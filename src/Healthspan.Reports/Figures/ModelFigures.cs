using Healthspan.Reports.Digests;
using Healthspan.Studies.Results;
using Healthspan.Studies.Simulation;

namespace Healthspan.Reports.Figures;

/// <summary>The figures of forecasts and simulations.</summary>
internal static class ModelFigures
{
    public const string Elapsed = "Years from the start";

    public static IEnumerable<Figure> Of(Digest digest)
    {
        if (digest.Result.TimeColumn is null)
            yield break;
        if (digest.Has(SimulationMeasures.QalysGained))
            yield return Plane(digest);
        yield return new Figure(FigureKind.Lines, "Death rates, observed and forecast", "Year", MeasureLook.Of(Measures.Rate),
            OverTime(digest, row => row.Measure == Measures.Rate, row => row.Age))
        {
            Caption = "Deaths per person-year in each age band, on a log scale.",
            IsLog = true,
        };
        yield return new Figure(FigureKind.Lines, "Current smoking over time", Elapsed, MeasureLook.Of(SimulationMeasures.Current),
            OverTime(digest, row => row is { Measure: SimulationMeasures.Current, Age: Digest.AllAges }, row => row.Group))
        {
            Caption = "The share of the living who smoke. No one joins the cohort after the start.",
        };
        yield return new Figure(FigureKind.Lines, "The baseline cohort, by smoking status", Elapsed, new MeasureLook("Share", NumberStyle.Share),
            OverTime(digest, row => row is { Group: Groups.Baseline, Age: Digest.AllAges }
                && MeasureFamilies.Course.Contains(row.Measure), row => MeasureLook.Of(row.Measure).Label))
        {
            Caption = "Alive is a share of the starting cohort; the others are shares of the living.",
        };
    }

    private static IEnumerable<Panel> OverTime(Digest digest, Func<Fact, bool> isShown, Func<Fact, string> series) => digest.ByInterest()
        .Select(slice => new Panel(slice.By, "",
            [.. slice.Rows.Where(row => row.Time is not null && isShown(row)).Select(row => Point.Of(row, series(row), "", row.Time!.Value))]))
        .Where(panel => panel.Points.Count > 1);

    private static Figure Plane(Digest digest)
    {
        var gained = digest.LookOf(SimulationMeasures.QalysGained);
        gained = gained with { Label = $"{gained.Label} per person" };
        IEnumerable<Panel> Panels(Func<Slice, Fact, Point> pointOf) => digest.ByInterest().Select(slice => new Panel(slice.By, "",
            [.. slice.Leading.Where(row => row.Measure == SimulationMeasures.QalysGained && row.Group != digest.Result.Reference)
                .Select(row => pointOf(slice, row))]));

        if (!digest.Slices.SelectMany(slice => slice.Leading).Any(row => row is { Measure: SimulationMeasures.Cost, Estimate: not 0 }))
            return new Figure(FigureKind.Dots, "What each scenario gains", "", gained, Panels((_, row) => Point.Of(row, row.Group, row.Group)));
        var costs = Panels((slice, row) => new Point(row.Group, row.Group, row.Estimate, slice.Find(SimulationMeasures.Cost, row.Group)?.Estimate ?? 0));
        return new Figure(FigureKind.Plane, "Scenarios on the cost-effectiveness plane", gained.Label,
            new MeasureLook("Extra cost per person", NumberStyle.General), costs)
        {
            Caption = "Lower and further right is better. The line joins the options that no other, and no mix of others, beats; its slope "
                + "is the cost of a further QALY.",
        };
    }
}
