using Healthspan.Reports.Digests;
using Healthspan.Studies.Results;
using Healthspan.Uncertainty;

namespace Healthspan.Reports.Figures;

/// <summary>The figures of forecasts, simulations and calibrations.</summary>
internal static class ModelFigures
{
    private const string Elapsed = "Years from the start";

    public static IEnumerable<Figure> Of(Digest digest)
    {
        if (digest.SideTable("fit") is { } fit)
            yield return Fit(digest, fit);
        if (digest.SideTable("surface") is { } surface)
            yield return Surface(digest, surface);
        if (digest.Result.TimeColumn is null)
            yield break;
        if (digest.Has(MeasureNames.QalysGained))
            yield return Plane(digest);
        yield return new Figure(FigureKind.Lines, "Death rates, observed and forecast", "Year", MeasureLook.Of(Measures.Rate),
            OverTime(digest, row => row.Measure == Measures.Rate, row => row.Age))
        {
            Caption = "Deaths per person-year in each age band, on a log scale.",
            IsLog = true,
        };
        yield return new Figure(FigureKind.Lines, "Current smoking over time", Elapsed, MeasureLook.Of(MeasureNames.Current),
            OverTime(digest, row => row is { Measure: MeasureNames.Current, Age: Digest.AllAges }, row => row.Group))
        {
            Caption = "The share of the living who smoke. The cohort ages, and no one joins it.",
        };
        yield return new Figure(FigureKind.Lines, "The baseline cohort, by smoking status", Elapsed, new MeasureLook("Share", NumberStyle.Share),
            OverTime(digest, row => row is { Group: Groups.Baseline, Age: Digest.AllAges } && MeasureNames.Course.Contains(row.Measure), row => MeasureLook.Of(row.Measure).Label))
        {
            Caption = "Alive is a share of the starting cohort; the others are shares of the living.",
        };
    }

    private static IEnumerable<Panel> OverTime(Digest digest, Func<ResultRow, bool> isShown, Func<ResultRow, string> series) => digest.ByInterest()
        .Select(slice => new Panel(slice.By, "", [.. slice.Rows.Where(row => row.Time is not null && isShown(row)).Select(row => Point.Of(row, series(row), "", row.Time!.Value))]))
        .Where(panel => panel.Points.Count > 1);

    private static Figure Plane(Digest digest)
    {
        var gained = digest.LookOf(MeasureNames.QalysGained);
        gained = gained with { Label = $"{gained.Label} per person" };
        IEnumerable<Panel> Panels(Func<Slice, ResultRow, Point> pointOf) => digest.ByInterest().Select(slice => new Panel(slice.By, "",
            [.. slice.Leading.Where(row => row.Measure == MeasureNames.QalysGained && row.Group != digest.Result.Reference).Select(row => pointOf(slice, row))]));

        if (!digest.Slices.SelectMany(slice => slice.Leading).Any(row => row is { Measure: MeasureNames.Cost, Estimate: not 0 }))
            return new Figure(FigureKind.Dots, "What each scenario gains", "", gained, Panels((_, row) => Point.Of(row, row.Group, row.Group)));
        var costs = Panels((slice, row) => new Point(row.Group, row.Group, row.Estimate, slice.Find(MeasureNames.Cost, row.Group)?.Estimate ?? 0));
        return new Figure(FigureKind.Plane, "Scenarios on the cost-effectiveness plane", gained.Label, new MeasureLook("Extra cost per person", NumberStyle.General), costs)
        {
            Caption = "Lower and further right is better. The line joins the options that no other, and no mix of others, beats; its slope is the cost of a further QALY.",
        };
    }

    private static Figure Fit(Digest digest, SideTable table)
    {
        double quantile = ConfidenceLimits.Quantile(digest.Result.Level);
        IEnumerable<Point> PointsOf(Line line)
        {
            string series = MeasureLook.Of(line.Text("measure")).Label, label = line.Text("fitted") is "no" or "false" ? "left out of the fit" : "";
            if (line.Number("time") is not { } time || line.Number("simulated") is not { } simulated || line.Number("observed") is not { } observed)
                return [];
            double? margin = quantile * line.Number("observed_se");
            return [new Point(series, "simulated", time, simulated), new Point(series, $"observed {label}".Trim(), time, observed, observed - margin, observed + margin) { IsApart = true }];
        }
        var panels = Sets(digest, table, line => line.Text("age") is "" or Digest.AllAges ? "" : $"age {line.Text("age")}", PointsOf);
        return new Figure(FigureKind.Lines, "Simulated against observed prevalence", Elapsed, MeasureLook.Of(Measures.Prevalence), panels)
        {
            Caption = "Lines are the model; diamonds are the observations.",
        };
    }

    private static Figure Surface(Digest digest, SideTable table)
    {
        var panels = Sets(digest, table, _ => "", line =>
            line.Number(MeasureNames.CvRmse) is { } error && line.Number(MeasureNames.CessationMultiplier) is { } cessation
                ? [new Point("", "", cessation, error) { Y = line.Number(MeasureNames.InitiationMultiplier) ?? 1 }]
                : []);
        return new Figure(FigureKind.Surface, "How well each pair of multipliers fits", "Cessation multiplier", new MeasureLook("CV-RMSE", NumberStyle.Share), panels)
        {
            YLabel = "Initiation multiplier",
            Caption = "Darker cells fit better, and the ring marks the best. A long dark valley means that the data cannot tell those pairs apart.",
        };
    }

    // A panel for each by-group and name in a side table, which may lack some by-columns.
    private static IEnumerable<Panel> Sets(Digest digest, SideTable table, Func<Line, string> nameOf, Func<Line, IEnumerable<Point>> pointsOf)
    {
        string?[] ByOf(Line line) => [.. digest.Result.ByColumns.Select(column => table.Columns.Contains(column) ? line.Text(column) : null)];
        string NameOf(Line line) => string.Join(", ", new[] { digest.ColumnNamed("sex") < 0 ? line.Text("sex") : "", nameOf(line) }.Where(part => part != ""));
        return table.Rows.Select(cells => new Line(table, cells)).GroupBy(line => (string.Join('\0', ByOf(line)), Name: NameOf(line)))
            .Select(lines => new Panel(ByOf(lines.First()), lines.Key.Name, [.. lines.SelectMany(pointsOf)])).Where(panel => panel.Points.Count > 0);
    }

    private readonly record struct Line(SideTable Table, object?[] Cells)
    {
        public string Text(string column) => $"{Cell(column)}";

        public double? Number(string column) => Cell(column) is double number && double.IsFinite(number) ? number : null;

        private object? Cell(string column) => Table.Columns.Zip(Cells).FirstOrDefault(cell => cell.First == column).Second;
    }
}
