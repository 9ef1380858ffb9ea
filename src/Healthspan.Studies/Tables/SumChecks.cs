using Healthspan.Data;

namespace Healthspan.Studies.Tables;

/// <summary>Looks for the signs that summing over a column would count people or deaths twice.</summary>
internal static class SumChecks
{
    // Published totals can miss the sum of their rounded parts by this share.
    private const double Rounding = 0.0005;

    /// <summary>Whether rows that differ only in this column all have the same population.</summary>
    public static bool PopulationRepeats(Selection selection, KeyColumn key)
    {
        // Two sexes or years of equal size are still different people or different time.
        if (!selection.Table.Has(Role.Population) || key.Name is "sex" or "year" or "state" or "race" or "county")
            return false;
        var cells = Peers(selection, key).Select(rows => rows.Select(row => Number(selection.Table, Role.Population, row)).Where(double.IsFinite).ToList())
            .Where(people => people.Count > 1).ToList();
        return cells.Count > 0 && cells.All(people => people.All(count => count == people[0]));
    }

    /// <summary>Refuses a column in which some rows include others.</summary>
    public static void RefuseOverlap(Selection selection, KeyColumn key)
    {
        var table = selection.Table;
        if (WonderFacts.RowsOverlap(key.Header))
        {
            throw table.Error($"the rows of {key.Header} overlap, so their deaths cannot be summed. "
                + "A life table needs deaths from all causes: export the table again without that grouping.");
        }

        if (new[] { Role.Deaths, Role.CauseDeaths, Role.Population }.FirstOrDefault(table.Has) is not { } role)
            return;
        var cells = Peers(selection, key).Where(rows => rows.Length > 2).ToList();
        int[] largest = [.. cells.Select(rows => rows.MaxBy(row => Number(table, role, row)))];
        bool IsTotal(int[] rows, int row) => Number(table, role, row) is > 0 and var total
            && Math.Abs(rows.Sum(other => Number(table, role, other)) - 2 * total) <= Rounding * total && key.Codes[row] == key.Codes[largest[0]];
        if (cells.Count > 1 && cells.Zip(largest).All(cell => IsTotal(cell.First, cell.Second)))
        {
            throw table.Error(largest[0], file => file.Keys.GetValueOrDefault(key.Name)?.Column,
                $"has the sum of the other values' {role} at every age, so it looks like their total. Choose rows with --where or --by, or label it {Wording.Quote("Total")}.");
        }
    }

    /// <summary>The sets of rows that differ only in one column.</summary>
    private static IEnumerable<int[]> Peers(Selection selection, KeyColumn key)
    {
        int[] rows = [.. selection.Series.SelectMany(series => series.Rows.Select(row => row.Row))];
        int[] ids = KeyColumn.Combine(rows, selection.VariesBy.Except([key]).Select(other => other.Codes).Append(selection.Table.AgeCodes), out _);
        return rows.Index().GroupBy(item => ids[item.Index], item => item.Item).Select(group => group.ToArray());
    }

    private static double Number(InputTable table, Role role, int row)
    {
        var (values, local) = table.Cell(role, row);
        return values.Column.Numbers[local];
    }
}
