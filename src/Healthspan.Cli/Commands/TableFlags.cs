using System.CommandLine;
using System.Globalization;
using Healthspan.Data;
using Healthspan.LifeTables;
using Healthspan.Studies;
using Healthspan.Studies.Tables;

namespace Healthspan.Cli.Commands;

/// <summary>The tables and options that the table commands share.</summary>
internal sealed class TableFlags
{
    private readonly Argument<string[]> files =
        new("TABLE") { Description = "One or more tables, joined on age and on the key columns that they share", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string[]> by = new("--by") { Description = "Columns whose values each get their own analysis", HelpName = "a,b" };
    private readonly Option<string[]> where = new("--where") { Description = "Keeps the rows with this value; repeatable", HelpName = "column=value" };
    private readonly Option<string[]> ages =
        new("--ages") { Description = "The first age of each band [default: the mortality table's bands]", HelpName = "18,25,35" };
    private readonly Option<string[]> column =
        new("--column") { Description = "Says what a header means, as in deaths=Sterfte or unused=Score; repeatable", HelpName = "meaning=header" };
    private readonly Option<double?> suppressed = Flags.Number("--suppressed", "Fills suppressed counts of deaths with this number", 0, 100, "5");
    private readonly Option<double?> level =
        Flags.Number("--level", "The confidence level [default: 0.95]", LifeTableSettings.LowestLevel, LifeTableSettings.HighestLevel, "0.95 or 95%");
    private readonly Option<double?> discount =
        Flags.Number("--discount", "The yearly discount rate for QALE [default: 0]", 0, LifeTableSettings.HighestDiscount, "0.03 or 3%");
    private readonly Option<double?> infantFraction =
        Flags.Number("--infant-fraction", "The share of the year lived by infants who die [default: 0.1]", 0, 1, "0.1");
    private readonly Option<Convention?> convention = Flags.Choice("--convention", "How rates become probabilities", Convention.Exponential, Convention.Chiang);
    private readonly Option<Variance?> variance =
        Flags.Choice("--variance", "How standard errors are found; paper drops covariances, as Xu 2021", Variance.Linearised, Variance.Paper);
    private readonly Option<string> title = new("--title") { Description = "A heading for the report", HelpName = "TEXT" };
    private readonly ReadFlags reading = new();

    /// <summary>The tables, and the options for reading, filtering and grouping them.</summary>
    public Symbol[] Inputs => [files, by, where, ages, column, suppressed, .. reading.Options, level, title];

    /// <summary>The options of commands that end in life tables.</summary>
    public Symbol[] LifeTableOptions => [discount, convention, infantFraction, variance];

    public TableRequest Request(ParseResult call) => new()
    {
        Files = [.. call.GetRequiredValue(files).Select(file => NotAnOption(file, call.CommandResult.Command))],
        Reading = reading.Read(call),
        By = Flags.List(call, by),
        Where = [.. Flags.Pairs(call, where, "year=2016").Select(pair => new RowFilter(pair.Name, pair.Value))],
        Columns = Flags.Pairs(call, column, "deaths=Sterfte"),
        Ages = call.GetResult(ages) is null ? null : [.. Flags.List(call, ages).Select(Age)],
        Title = call.GetValue(title),
        Suppressed = call.GetValue(suppressed),
    };

    public LifeTableSettings Settings(ParseResult call)
    {
        var usual = new LifeTableSettings();
        return new LifeTableSettings
        {
            Options = new LifeTableOptions
            {
                Convention = call.GetValue(convention) ?? usual.Options.Convention,
                InfantFraction = call.GetValue(infantFraction) ?? usual.Options.InfantFraction,
            },
            Discount = call.GetValue(discount) ?? usual.Discount,
            Variance = call.GetValue(variance) ?? usual.Variance,
            Level = call.GetValue(level) ?? usual.Level,
        };
    }

    // Any word that is no option counts as a table, so a misspelt option arrives here.
    private static string NotAnOption(string file, Command command) => file.StartsWith("--", StringComparison.Ordinal) && !File.Exists(file)
        ? throw new InputException($"{Wording.Quote(file)} is not an option of {command.Name}. "
            + Wording.Choices(file, command.Options.Select(option => option.Name)))
        : file;

    private static int Age(string text) => int.TryParse(text.TrimEnd('+'), NumberStyles.None, CultureInfo.InvariantCulture, out int age)
        ? age
        : throw new InputException($"--ages has {Wording.Quote(text)}, which is not a whole number. Give each band's first age, as in --ages 18,25,35.");
}
