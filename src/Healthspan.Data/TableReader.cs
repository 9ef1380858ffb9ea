using System.Globalization;
using nietras.SeparatedValues;

namespace Healthspan.Data;

/// <summary>The one way in for every data file.</summary>
internal static class TableReader
{
    /// <exception cref="InputException">The file is missing, empty, damaged or of a kind that cannot be read.</exception>
    public static Table Read(string path, ReadOptions options)
    {
        if (!File.Exists(path))
            throw InputException.In(path, "there is no such file. Check its name and folder.");
        using var reader = Sep.New(',').Reader(o => o with { Unescape = true, HasHeader = false }).FromFile(path);
        List<string[]> rows = [];
        foreach (var row in reader)
            rows.Add(row[..].ToStringsArray());
        if (rows.Count < 2)
            throw InputException.In(path, "the file is empty. It needs a header line and at least one row.");
        return new Table
        {
            Name = path,
            Columns = [.. rows[0].Select((name, i) => new TextColumn(name, [.. rows.Skip(1).Select(row => row[i])])).Where(c => options.Columns?.Invoke(c.Name) != false)],
            RowCount = rows.Count - 1,
            Place = row => $"line {row + 2}",
        };
    }

    private sealed class TextColumn(string name, string[] cells) : Column(name, null)
    {
        public override double[] Numbers { get; } =
            [.. cells.Select(cell => double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN)];

        public override CellKind Kind(int row) => cells[row] == "" ? CellKind.Missing : double.IsNaN(Numbers[row]) ? CellKind.Text : CellKind.Number;

        public override string Text(int row) => cells[row];
    }
}
