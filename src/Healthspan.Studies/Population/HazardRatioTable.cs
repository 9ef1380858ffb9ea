using Healthspan.Data;
using Healthspan.LifeTables;
using Healthspan.Studies.Tables;
using Healthspan.Uncertainty;

namespace Healthspan.Studies.Population;

/// <summary>A level's hazard ratios against the reference in each age band, given the value of each column that the by-group fixes.</summary>
internal delegate Estimate[] HazardRatios(IReadOnlyDictionary<string, string> group, string level);

/// <summary>Hazard ratios from a table. One that has no column for the level is for an exposure with two levels.</summary>
internal static class HazardRatioTable
{
    /// <summary>Reads the table for <paramref name="levels"/>, of which the first is the reference. <paramref name="columns"/> are those that by-groups fix.</summary>
    public static (HazardRatios Ratios, TableSet Table) Read(string path, string[] levels, string[] columns, AgeBands ages, RunContext run)
    {
        var keys = levels.Select(level => Labels.Key("", level)).ToHashSet();
        var file = InputFiles.Understand(run.ReadTable(path), new TableRequest { Files = [path] });
        IEnumerable<string> Values(Column column) => Enumerable.Range(0, file.Table.RowCount).Select(row => Labels.Key("", column.Text(row)));
        var others = file.Keys.Where(key => key.Value.Column is not null && !columns.Select(Headers.KeyName).Contains(key.Key)).Select(key => key.Value.Column!).ToList();
        string? levelColumn = others.FirstOrDefault(column => Values(column).Any(keys.Contains))?.Name;
        if (levelColumn is null && levels.Length > 2)
            throw InputException.In(path, $"no column says which level each hazard ratio is for. Add one that holds {Wording.List(levels[1..])}.");

        var table = new TableSet(new TableRequest { Files = [path], By = columns, Group = levelColumn }, [Role.HazardRatio], run);
        return ((group, level) =>
        {
            GroupInputs Inputs(params string[] ofLevel) => table.For([.. columns.Select(column => group[column]), .. ofLevel]);
            return levelColumn is null ? Inputs().Means(Role.HazardRatio, ages) : HazardRatioCells.Against(Inputs(levels[0]), Inputs(level), ages);
        }, table);
    }
}
