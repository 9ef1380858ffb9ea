using Healthspan.Reports.Digests;
using Healthspan.Studies.Results;

namespace Healthspan.Reports.Figures;

/// <summary>The figures that set by-groups side by side: rankings, the map of states, and trends.</summary>
internal static class ComparisonFigures
{
    private const int MostRanked = 60, FewestOnMap = 10;

    public static IEnumerable<Figure> Of(Digest digest)
    {
        if (digest.MainMeasure is not { } measure)
            yield break;
        Entry[] entries = [.. digest.ByInterest().SelectMany(slice => slice.Leading.Where(row => row.Measure == measure).Select(row => new Entry(slice, row)))];
        string[] ages = [.. entries.Select(entry => entry.Row.Age).Distinct()];
        var look = digest.LookOf(measure);
        string what = $"{look.Label} {(ages is [var age] ? Phrases.At(age) : "at the first age")}";

        int state = digest.ColumnNamed("state");
        int[] across = state >= 0 ? [state] : [.. Enumerable.Range(0, digest.Result.ByColumns.Count).Where(column => column != digest.YearColumn)];
        string acrossName = Data.Wording.List(across.Select(column => digest.Result.ByColumns[column]));

        // Areas differ in how many are exposed, which the population's loss shows and a person's does not.
        Entry[] compared = state >= 0 && entries.Any(IsPopulation) ? [.. entries.Where(IsPopulation)] : entries;
        string whose = compared != entries && measure is Measures.QaleLoss or Measures.LeLoss ? "The average over everyone in the population. " : "";
        if (state >= 0)
            yield return new Figure(FigureKind.Tiles, $"{what}, on the map", "", look, Maps(compared, state)) { Caption = $"{whose}Darker is higher." };
        var rankings = Rankings(digest, compared, across, namesAges: ages.Length > 1).ToList();
        yield return new Figure(FigureKind.Dots, $"{what}, by {acrossName}", "", look, rankings.Select(Shortened))
        {
            Caption = $"{whose}Highest first."
                + (rankings.Exists(panel => panel.Points.Count > MostRanked)
                    ? $" Only the {MostRanked / 2} highest and the {MostRanked / 2} lowest are drawn."
                    : "")
                + (compared.Any(entry => entry.Row.Lower is not null) ? " Where limits overlap widely, the order may be chance." : ""),
        };
        if (digest.YearColumn >= 0)
        {
            yield return new Figure(FigureKind.Lines, $"{what}, year by year", "Year", look, Trends(digest, entries))
            {
                Caption = "Each panel has its own scale, which need not start at zero.",
                HasFreeScale = true,
                Break = double.TryParse($"{digest.Setting("series_break")}", out double year) ? year : null,
            };
        }
    }

    private static bool IsPopulation(Entry entry) => entry.Row.Group == Groups.Population;

    // Gathers the entries that differ only in the given columns.
    private static IEnumerable<(string?[] By, List<Entry> Entries)> Across(IEnumerable<Entry> entries, params int[] columns) => entries
        .Select(entry => (By: entry.Slice.By.Select((value, i) => columns.Contains(i) ? null : value).ToArray(), Entry: entry))
        .GroupBy(item => string.Join('\0', item.By))
        .Select(items => (items.First().By, items.Select(item => item.Entry).ToList()));

    private static IEnumerable<Panel> Maps(Entry[] entries, int state) =>
        from set in Across(entries.Where(entry => UsStates.CodeOf(entry.Slice.By[state]) is not null), state)
        from states in set.Entries.GroupBy(entry => entry.Row.Group)
        where states.Count() >= FewestOnMap
        select new Panel(set.By, states.Key == Groups.Population ? "" : states.Key,
            [.. states.Select(entry => Point.Of(entry.Row, UsStates.CodeOf(entry.Slice.By[state])!, entry.Slice.By[state]))]);

    private static IEnumerable<Panel> Rankings(Digest digest, Entry[] entries, int[] across, bool namesAges)
    {
        bool namesGroups = entries.DistinctBy(entry => entry.Row.Group).Skip(1).Any();
        Point PointOf(Entry entry)
        {
            string label = Slice.LabelOf(digest.Result.ByColumns, entry.Slice.By.Select((value, i) => across.Contains(i) ? value : null));
            label += (namesGroups ? $": {entry.Row.Group}" : "") + (namesAges ? $" ({entry.Row.Age})" : "");
            return Point.Of(entry.Row, entry.Row.Group, label) with { IsApart = across.All(column => Digest.IsTotal(entry.Slice.By[column])) };
        }
        return Across(entries, across).Where(set => set.Entries.DistinctBy(entry => entry.Slice).Skip(1).Any())
            .Select(set =>
                new Panel(set.By, "", [.. set.Entries.Select(PointOf).OrderByDescending(point => point.IsApart).ThenByDescending(point => point.Value)]));
    }

    private static Panel Shortened(Panel ranking) => ranking.Points.Count <= MostRanked
        ? ranking
        : ranking with { Points = [.. ranking.Points.Take(MostRanked / 2), .. ranking.Points.TakeLast(MostRanked / 2)] };

    private static IEnumerable<Panel> Trends(Digest digest, Entry[] entries) =>
        from set in Across(entries.Where(entry => digest.YearOf(entry.Slice) is not null), digest.YearColumn)
        from years in set.Entries.GroupBy(entry => entry.Row.Group)
        where years.Count() > 1
        select new Panel(set.By, years.Key,
            [.. years.Select(entry => Point.Of(entry.Row, years.Key, entry.Slice.By[digest.YearColumn], digest.YearOf(entry.Slice)!.Value))
                .OrderBy(point => point.X)]);

    private sealed record Entry(Slice Slice, Fact Row);
}
