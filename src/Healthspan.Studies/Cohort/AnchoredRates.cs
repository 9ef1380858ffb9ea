using Healthspan.Data;
using Healthspan.Studies.Surveys;
using Healthspan.Studies.Tables;

namespace Healthspan.Studies.Cohort;

/// <summary>The official death rates that a cohort study splits between its levels, for the people and years that its survey covers.</summary>
internal sealed class AnchoredRates
{
    private readonly CohortSettings settings;
    private readonly TableSet tables;

    public AnchoredRates(OfficialDeaths deaths, SurveySource source, CohortSettings settings, CohortSample sample)
    {
        this.settings = settings;
        var years = source.CalendarYears(sample.ScoreYears).Select(year => new RowFilter(PersonVariables.Year, $"{year}"));
        var filters = source.Filters.Where(filter => filter.Variable != PersonVariables.Year).ToList();
        var wanted = source.Filters.SelectMany(filter => filter.Levels.Select(level => new RowFilter(filter.Variable, level)));
        tables = deaths.Read(settings.By, filters.Count < source.Filters.Count ? wanted : years.Concat(wanted));

        var table = tables.Home(Mortality.SourceIn(tables)).Table;
        if (table.Rows.Length == 0)
            throw table.Error("no rows are for the survey's years and people. To use others, add a line such as where = { year = 2019 } to [deaths].");
        bool Lacks(string column) => table.Key(Headers.KeyName(column)) is null;
        if (settings.By.FirstOrDefault(Lacks) is { } by)
            throw settings.Section.Error("by", $"needs deaths for each {by}, but {table.Name} has no such column. Use a table that has, or leave {by} out.");
        if (filters.Select(filter => filter.Variable).Where(Lacks).ToList() is { Count: > 0 } unmatched)
        {
            tables.Log.Warn($"The survey is narrowed by {Wording.List(unmatched)}, which {table.Name} has no column for. "
                + "Check that its deaths are of the same people.");
        }
        string when = table.Key(PersonVariables.Year) is { } year
            ? $" for {Wording.List(year.Samples(table.Rows).Select(year.Label).Order(Labels.Order), most: 30)}"
            : "";
        tables.Log.Note($"Death rates are those of {table.Name}{when}, split by the prevalences and hazard ratios of the people who count in the survey.");
    }

    public Mortality Of(ByGroup group) => Mortality.Of(tables.For(group.Labels), settings.Ages, settings.LifeTables.Options);

    public void NoteWhatIsLeftOut() => tables.NoteWhatIsLeftOut(othersHaveErrors: true);
}
