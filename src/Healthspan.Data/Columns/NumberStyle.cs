namespace Healthspan.Data.Columns;

/// <summary>Decides once for a file whether decimals follow a point or a comma, from the numbers that can be read in only one way.</summary>
internal static class NumberStyle
{
    /// <summary>Tells the columns how to read their numbers, and returns a note if there is something to say.</summary>
    public static string? Settle(string file, IReadOnlyList<TextColumn> columns, DecimalMark asked, bool commaSeparated, Func<int, string> place)
    {
        var evidence = new Evidence[columns.Count];
        int points = 0, commas = 0;
        for (int i = 0; i < evidence.Length; i++)
        {
            evidence[i] = Weigh(columns[i]);
            (points, commas) = (points + evidence[i].Points, commas + evidence[i].Commas);
        }
        bool comma = asked == DecimalMark.Detect ? commas > points : asked == DecimalMark.Comma;
        bool settled = asked != DecimalMark.Detect || (points == 0) != (commas == 0);
        for (int i = 0; i < evidence.Length; i++)
        {
            columns[i].HasDecimalComma = comma;
            if (!settled && evidence[i].Ambiguous && !(commaSeparated && commas == 0 && IsOrdinaryCsv(columns[i])))
                columns[i].Ambiguity = Ambiguity(file, columns[i], place);
        }
        if (asked == DecimalMark.Detect && points > 0 && commas > 0)
        {
            return $"{file} has numbers with a decimal point and others with a decimal comma. "
                + $"Only those with a {(comma ? "comma" : "point")} were read as numbers.";
        }
        return comma && asked == DecimalMark.Detect ? $"{file} has decimal commas, so 1,5 was read as 1.5 and 1.234 as 1234." : null;
    }

    // A column of labels or codes says nothing about the file's numbers, though a few of its cells may look like them.
    private static Evidence Weigh(TextColumn column)
    {
        int points = 0, commas = 0, numbers = 0, words = 0;
        bool ambiguous = false;
        foreach (var entry in column.Entries)
        {
            ambiguous |= entry.IsAmbiguous;
            words += entry.IsText ? 1 : 0;
            if (!entry.CouldBeNumber)
                continue;
            numbers++;
            points += double.IsNaN(entry.WithComma) ? 1 : 0;
            commas += double.IsNaN(entry.WithPoint) ? 1 : 0;
        }
        return words > numbers ? new Evidence(0, 0, ambiguous) : new Evidence(points, commas, ambiguous);
    }

    // Between commas, 1.234 is a decimal, unless it stands among whole numbers as a count with a separator would.
    private static bool IsOrdinaryCsv(TextColumn column) =>
        !column.HasWholeNumbers && column.FindRow(cell => Math.Abs(cell.WithPoint) > Math.Abs(cell.WithComma)) < 0;

    private static InputException Ambiguity(string file, TextColumn column, Func<int, string> place)
    {
        int row = column.FindRow(cell => cell.IsAmbiguous);
        var value = CellValue.Of(column.Text(row));
        return InputException.At(file, $"{place(row)}, column {column.Name}",
            $"{Wording.Quote(column.Text(row))} is ambiguous: its mark could be a thousands separator or a decimal mark, "
            + $"and the file's other numbers do not settle it. Add --decimal point to read it as {value.WithPoint}, "
            + $"or --decimal comma to read it as {value.WithComma} (in a study file, decimal = \"point\" or \"comma\").");
    }

    private readonly record struct Evidence(int Points, int Commas, bool Ambiguous);
}
