using System.CommandLine;
using Healthspan.Burden;
using Healthspan.Studies.TableMethods;

namespace Healthspan.Cli.Commands;

/// <summary>healthspan qale, loss, disease and forecast</summary>
internal static class TableCommands
{
    public static Command Qale(Terminal terminal)
    {
        const string Description = "Life tables, life expectancy and QALE, and the losses between groups.\n\n"
            + "Example: healthspan qale tobacco.csv --by product,sex --group status --reference never";
        var (tables, group, reference) = (new TableFlags(), GroupOption(), ReferenceOption());
        var tests = new Option<bool>("--tests") { Description = "Adds rank tests across the age bands, as in Xu 2021" };
        return new AnalysisCommand("qale", Description, [group, reference, tests, .. tables.Inputs, .. tables.LifeTableOptions], (call, run) => QaleMethod.Run(
            tables.Request(call) with { Group = call.GetValue(group) }, tables.Settings(call), call.GetValue(reference), call.GetValue(tests), run), terminal);
    }

    public static Command Loss(Terminal terminal)
    {
        const string Description = "What a risk factor costs those who have it, and the whole population.\n\n"
            + "Example: healthspan loss deaths.csv smoking.csv --ages 18,25,35,45,55,65,75,85 --target-prevalence 0.12";
        var (tables, group, reference) = (new TableFlags(), GroupOption(), ReferenceOption());
        var target = Flags.Number("--target-prevalence", "Adds the gain from bringing overall prevalence to this share", 0, 1, "0.12 or 12%");
        return new AnalysisCommand("loss", Description, [group, reference, target, .. tables.Inputs, .. tables.LifeTableOptions], (call, run) => LossMethod.Run(
            tables.Request(call) with { Group = call.GetValue(group) }, tables.Settings(call), call.GetValue(reference), call.GetValue(target), run), terminal);
    }

    public static Command Disease(Terminal terminal)
    {
        const string Description = "The burden of one disease, by taking it out of the life table.\n\nExample: healthspan disease stroke.csv --adjust mixture";
        var tables = new TableFlags();
        var adjust = Flags.Choice("--adjust", "How the score without the disease is found", Enum.GetValues<DiseaseAdjustment>());
        return new AnalysisCommand("disease", Description, [adjust, .. tables.Inputs, .. tables.LifeTableOptions],
            (call, run) => DiseaseMethod.Run(tables.Request(call), tables.Settings(call), call.GetValue(adjust) ?? DiseaseAdjustment.Mixture, run), terminal);
    }

    public static Command Forecast(Terminal terminal)
    {
        const string Description =
            "Death rates for later years, for each age band and by-group, by ARMA(1,1).\n\nExample: healthspan forecast deaths.csv --by state --to 2022";
        var tables = new TableFlags();
        var to = new Option<int>("--to") { Description = "The last year to forecast", HelpName = "YEAR", Required = true };
        return new AnalysisCommand("forecast", Description, [to, .. tables.Inputs],
            (call, run) => ForecastMethod.Run(tables.Request(call), tables.Settings(call).Level, call.GetValue(to), run), terminal);
    }

    private static Option<string> GroupOption() => new("--group") { Description = "The column whose levels are compared", HelpName = "COLUMN" };

    private static Option<string> ReferenceOption() => new("--reference") { Description = "The level that losses are measured against", HelpName = "LEVEL" };
}
