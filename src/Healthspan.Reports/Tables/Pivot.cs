using Healthspan.Reports.Digests;
using Healthspan.Studies.Results;

namespace Healthspan.Reports.Tables;

/// <summary>Turns rows of the long table into a table with a column for each measure.</summary>
/// <param name="digest">The result.</param>
/// <param name="name">A short name, for a sheet or a file.</param>
/// <param name="title">A heading.</param>
/// <param name="measures">The measures in the order of their columns. Those that the rows lack get none.</param>
/// <param name="rowsOf">The rows to take from a by-group.</param>
internal sealed class Pivot(Digest digest, string name, string title, IReadOnlyList<string> measures, Func<Slice, IEnumerable<Fact>> rowsOf)
{
    public string Caption { get; init; } = "";

    /// <summary>The table for some by-groups, or null if they hold none of its measures.</summary>
    public Grid? For(IReadOnlyList<Slice> slices, bool namesByGroups = true)
    {
        var (figures, labels) = Survey(slices);
        if (figures.Count == 0)
            return null;
        string[] shown = [.. measures.Where(figures.ContainsKey)];
        IEnumerable<string> by = namesByGroups ? digest.Result.ByColumns : [];
        GridColumn[] columns =
        [
            .. by.Concat(labels.Select(label => label.Name)).Select(column => new GridColumn(MeasureLook.Heading(column))),
            .. shown.Select(measure => ColumnOf(figures[measure].Largest, figures[measure].HasLimits)),
        ];
        var rows = slices.SelectMany(slice => Lines(slice, namesByGroups ? slice.By : [], labels, shown));
        return new Grid(name, title, columns, rows) { Caption = Caption };
    }

    private static GridColumn ColumnOf(Fact largest, bool hasLimits)
    {
        var (label, style) = MeasureLook.Of(largest.Measure);
        return new GridColumn(label, style.For(largest.Estimate, largest.Lower, largest.Upper), hasLimits);
    }

    private IEnumerable<Fact> Taken(Slice slice) => rowsOf(slice).Where(row => measures.Contains(row.Measure));

    // Finds each measure's size, and which of group, time and age say anything.
    private (Dictionary<string, Extent>, List<Label>) Survey(IReadOnlyList<Slice> slices)
    {
        var figures = new Dictionary<string, Extent>();
        bool hasGroup = false, hasTime = false, hasAge = false;
        foreach (var row in slices.SelectMany(Taken))
        {
            var (largest, hasLimits) = figures.GetValueOrDefault(row.Measure) ?? new Extent(row, false);
            figures[row.Measure] = new Extent(Math.Abs(row.Estimate) > Math.Abs(largest.Estimate) ? row : largest, hasLimits || row.Lower is not null);
            hasGroup |= row.Group is not (Groups.Population or "");
            hasTime |= row.Time is not null;
            hasAge |= row.Age is not (Digest.AllAges or "");
        }
        List<Label> labels = [];
        if (hasGroup)
            labels.Add(new Label("group", row => new GridCell(row.Group)));
        if (hasTime)
            labels.Add(new Label(digest.Result.TimeColumn ?? "time", row => new GridCell(null, row.Time)));
        if (hasAge)
            labels.Add(new Label("age", row => new GridCell(row.Age)));
        return (figures, labels);
    }

    private IEnumerable<GridCell[]> Lines(Slice slice, IReadOnlyList<string> by, List<Label> labels, string[] shown) =>
        Taken(slice).GroupBy(row => row.Group).SelectMany(group => group.GroupBy(row => row.Time is null ? row.Age : $"{row.Time} {row.Age}")).Select(line =>
        {
            GridCell[] cells = [.. by.Select(value => new GridCell(value)), .. labels.Select(label => label.Cell(line.First())),
                .. shown.Select(_ => GridCell.Empty)];
            foreach (var row in line)
                cells[by.Count + labels.Count + Array.IndexOf(shown, row.Measure)] = GridCell.Of(row);
            return cells;
        });

    private sealed record Extent(Fact Largest, bool HasLimits);

    private sealed record Label(string Name, Func<Fact, GridCell> Cell);
}
