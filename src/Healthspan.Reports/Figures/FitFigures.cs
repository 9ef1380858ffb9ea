using Healthspan.Reports.Digests;
using Healthspan.Studies.Results;
using Healthspan.Studies.Simulation;
using Healthspan.Uncertainty;

namespace Healthspan.Reports.Figures;

/// <summary>The figures that hold the smoking model against observations, from the side tables "fit" and "surface".</summary>
internal static class FitFigures
{
    private const string Key = "Lines are the model; diamonds are the observations.";

    public static IEnumerable<Figure> Of(Digest digest)
    {
        var fit = SideLine.AllOf(digest.SideTable("fit")).ToList();
        var overTime = Panels(digest, fit.Where(line => SimulationMeasures.States.Contains(line.Text("measure"))),
            line => line.Text("age") is "" or Digest.AllAges ? "" : $"age {line.Text("age")}", line => Pair(digest, line, line.Number("time")));
        yield return new Figure(FigureKind.Lines, "Simulated against observed prevalence", ModelFigures.Elapsed, MeasureLook.Of(Measures.Prevalence),
            overTime)
        { Caption = Key };

        var byAge = Panels(digest, fit.Where(line => line.Text("measure").StartsWith(SimulationMeasures.Mortality(""), StringComparison.Ordinal)),
            line => line.Number("time") is { } time ? $"year {time}" : "", line => Pair(digest, line, AgeFigures.StartOf(line.Text("age"))));
        yield return new Figure(FigureKind.Lines, "Simulated against observed death rates", "Age", MeasureLook.Of(Measures.Rate), byAge)
        { Caption = Key, IsLog = true };
        yield return Surface(digest, [.. SideLine.AllOf(digest.SideTable("surface")).Where(line => line.Number(SimulationMeasures.CvRmse) is not null)]);
    }

    private static Point[] Pair(Digest digest, SideLine line, double? at)
    {
        if (at is not { } x || line.Number("simulated") is not { } simulated || line.Number("observed") is not { } observed)
            return [];
        string series = MeasureLook.Of(line.Text("measure")).Label;
        string label = line.Text("fitted") == "no" && digest.Has(SimulationMeasures.CvRmse) ? "observed, left out of the fit" : "observed";
        double? margin = ConfidenceLimits.Quantile(digest.Result.Level) * line.Number("observed_se");
        var observation = new Point(series, label, x, observed, margin > observed ? 0 : observed - margin, observed + margin) { IsApart = true };
        return [new Point(series, "simulated", x, simulated), observation];
    }

    // A grid over one multiplier is a curve.
    private static Figure Surface(Digest digest, List<SideLine> grid)
    {
        var error = MeasureLook.Of(SimulationMeasures.CvRmse);
        string[] axes = [.. new[] { SimulationMeasures.CessationMultiplier, SimulationMeasures.InitiationMultiplier }
            .Where(axis => grid.GroupBy(line => line.Text("sex")).Any(lines => lines.DistinctBy(line => line.Number(axis)).Skip(1).Any()))];
        var panels = Panels(digest, axes.Length == 0 ? [] : grid, _ => "", line =>
            [new Point("", "", line.Number(axes[0]) ?? 0, line.Number(SimulationMeasures.CvRmse) ?? 0) { Y = axes.Length == 2 ? line.Number(axes[1]) : null }]);
        string across = MeasureLook.Heading(axes.FirstOrDefault(""));
        if (axes.Length < 2)
            return new Figure(FigureKind.Lines, "How well each multiplier fits", across, error, panels) { Caption = "The lowest point is the best fit." };
        return new Figure(FigureKind.Surface, "How well each pair of multipliers fits", across, error, panels)
        {
            YLabel = MeasureLook.Heading(axes[1]),
            Caption = "Darker cells have a smaller CV-RMSE, and the ring marks the best. A long dark valley means that the data cannot tell those pairs apart.",
        };
    }

    // A panel for each by-group and name. A table without a by-column serves all its values, and its sex is named if the result is not by sex.
    private static IEnumerable<Panel> Panels(Digest digest, IEnumerable<SideLine> lines, Func<SideLine, string> nameOf, Func<SideLine, Point[]> pointsOf)
    {
        string?[] ByOf(SideLine line) => [.. digest.Result.ByColumns.Select(column => line.Text(column) is "" ? null : line.Text(column))];
        string NameOf(SideLine line) =>
            $"{(digest.Result.ByColumns.Contains("sex") || line.Text("sex") == SimulationMeasures.All ? "" : line.Text("sex"))} {nameOf(line)}".Trim();
        return lines.GroupBy(line => (string.Join('\0', ByOf(line)), Name: NameOf(line)))
            .Select(set => new Panel(ByOf(set.First()), set.Key.Name, [.. set.SelectMany(pointsOf).OrderBy(point => point.X)]))
                .Where(panel => panel.Points.Count > 0);
    }
}
