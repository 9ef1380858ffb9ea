namespace Healthspan.Data;

/// <summary>A file of any format as named columns of equal length, without its titles, footers and blank rows.</summary>
internal sealed class Table
{
    /// <summary>The file as the user named it.</summary>
    public required string Name { get; init; }

    public required IReadOnlyList<Column> Columns { get; init; }

    public required int RowCount { get; init; }

    /// <summary>Where a row is in the file, as its user would look for it: "line 3", or "sheet Data, row 7".</summary>
    public required Func<int, string> Place { get; init; }

    /// <summary>What reading left out, assumed or noticed, in whole sentences that name the file.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What the query behind a CDC WONDER export was; null for every other file.</summary>
    public WonderQuery? Wonder { get; init; }

    /// <summary>An error that names the file, the row's place, the column and the value, and goes on with the problem and its remedy.</summary>
    public InputException Error(int row, Column column, string problem) =>
        InputException.At(Name, $"{Place(row)}, column {column.Name}", $"{(column.Text(row) is { Length: > 0 } text ? Wording.Quote(text) : "the empty cell")} {problem}");
}
