using System.CommandLine;
using Healthspan.Reports;
using Healthspan.Studies;
using Healthspan.Studies.Results;

namespace Healthspan.Cli.Commands;

/// <summary>A command that ends in a result, which it prints and, with --out, saves.</summary>
internal sealed class AnalysisCommand : Command
{
    private readonly Option<string> format = new Option<string>("--format")
    {
        Description = "A short summary for people, or the whole results table at full precision",
        DefaultValueFactory = _ => "table",
    }.AcceptOnlyFromAmong("table", "csv", "json");

    private readonly Option<string> folder = new("--out") { Description = "A folder for report.html, results.csv, results.xlsx and run.json", HelpName = "DIR" };

    /// <summary>Makes the command. Its own arguments and options come before the ones for output.</summary>
    public AnalysisCommand(string name, string description, IEnumerable<Symbol> inputs, Func<ParseResult, RunContext, Result> analyse, Terminal terminal)
        : base(name, description)
    {
        Analyse = analyse;
        foreach (var input in inputs.Append(format).Append(folder))
        {
            if (input is Argument argument)
                Add(argument);
            else
                Add((Option)input);
        }
        SetAction(call => Deliver(analyse(call, terminal.NewRun()), terminal));
    }

    /// <summary>The analysis alone, for callers that show the result in their own way.</summary>
    public Func<ParseResult, RunContext, Result> Analyse { get; }

    private static void Deliver(Result result, Terminal terminal)
    {
        terminal.EndProgress();
        ResultsCsv.Write(result, terminal.Output);
        terminal.Output.Flush();
        foreach (var note in result.Log.Notes)
            terminal.Say($"{(note.IsWarning ? "warning" : "note")}: {note.Text}");
    }
}
