using Healthspan.Reports.Digests;
using Healthspan.Studies.Results;

namespace Healthspan.Reports.Tables;

/// <summary>A label, a number with its uncertainty, or nothing.</summary>
internal sealed record GridCell(string? Text, double? Value = null, double? Error = null, double? Lower = null, double? Upper = null,
    Caution Caution = Caution.None)
{
    public static readonly GridCell Empty = new(Text: null);

    public static GridCell Of(Fact row) => new(null, row.Estimate, row.StandardError, row.Lower, row.Upper, row.Caution);
}

/// <summary>A column of labels or, with a style, of numbers.</summary>
internal sealed record GridColumn(string Heading, NumberStyle? Style = null, bool HasLimits = false)
{
    /// <summary>A cell's label or rounded number, without its limits and flags.</summary>
    public string Show(GridCell cell) => cell.Text ?? (cell.Value is not { } value ? "" : Style?.Format(value) ?? $"{value}");
}

/// <summary>A table laid out for people, which the terminal, the report and the workbook each draw in their own way.</summary>
/// <param name="Name">A short name, for a sheet or a file.</param>
/// <param name="Title">Its heading.</param>
/// <param name="Columns">Its columns.</param>
/// <param name="Rows">Its rows, which may be made afresh each time they are read.</param>
internal sealed record Grid(string Name, string Title, IReadOnlyList<GridColumn> Columns, IEnumerable<GridCell[]> Rows)
{
    /// <summary>How to read it.</summary>
    public string Caption { get; init; } = "";

    public static Grid Of(SideTable table)
    {
        var columns = table.Columns.Select((name, i) =>
            new GridColumn(MeasureLook.Heading(name), StyleOf(name, [.. table.Rows.Select(row => row[i]).OfType<double>()])));
        return new Grid(MeasureLook.Heading(table.Name), table.Title, [.. columns], table.Rows.Select(row => Array.ConvertAll(row, CellOf)));
    }

    public static Caution Cautions(IEnumerable<GridCell[]> rows) => rows.SelectMany(row => row).Aggregate(Caution.None, (all, cell) => all | cell.Caution);

    private static GridCell CellOf(object? value) => value switch
    {
        null or double.NaN => GridCell.Empty,
        double number => new GridCell(null, number),
        _ => new GridCell($"{value}"),
    };

    private static NumberStyle? StyleOf(string name, double[] numbers)
    {
        if (numbers.Length == 0 || name is "year" or "time" or "age")
            return null;
        double typical = numbers.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Average();
        return numbers.All(double.IsInteger) ? new NumberStyle(0) : NumberStyle.General.For(typical);
    }
}
