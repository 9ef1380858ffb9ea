using System.CommandLine;
using Healthspan.Cli.Commands;
using Healthspan.Data;

namespace Healthspan.Cli;

/// <summary>The command line: finds the command, runs it, and turns what goes wrong into a message and an exit code.</summary>
internal static class App
{
    public const int Done = 0, OurFault = 1, BadInput = 2, Interrupted = 130;

    public static int Run(IReadOnlyList<string> arguments, Terminal terminal)
    {
        try
        {
            int code = Invoke(arguments.Count == 0 ? ["--help"] : arguments, terminal);
            terminal.Output.Flush();
            return code;
        }
        catch (Exception error)
        {
            var (code, message) = Explain(error);
            terminal.Say(message);
            return code;
        }
    }

    /// <summary>The exit code and message for an exception. No stack trace is shown unless HEALTHSPAN_TRACE is set.</summary>
    public static (int Code, string Message) Explain(Exception error) => error switch
    {
        AggregateException several => Explain(several.InnerExceptions[0]),
        OperationCanceledException => (Interrupted, "Interrupted."),
        InputException or EstimationException => (BadInput, $"error: {error.Message}"),
        IOException or UnauthorizedAccessException =>
            (BadInput, $"error: {error.Message} Check the path, its permissions and the free space, and that no other program has the file open."),
        _ => (OurFault, "error: Healthspan failed, through no fault of your input. Please report it, with HEALTHSPAN_TRACE=1 set for the details.\n"
            + (Environment.GetEnvironmentVariable("HEALTHSPAN_TRACE") is null ? $"{error.GetType().Name}: {error.Message}" : $"{error}")),
    };

    /// <summary>Every command, under the root.</summary>
    public static RootCommand Tree(Terminal terminal) =>
        new("How many years of healthy life does a risk factor or disease cost these people, and how sure are we?")
        {
            TableCommands.Qale(terminal),
            TableCommands.Loss(terminal),
            TableCommands.Disease(terminal),
            TableCommands.Forecast(terminal),
            RunCommand.Create(terminal),
            DictionaryCommand.Create(terminal),
            ExampleCommand.Create(terminal),
            InspectCommand.Create(terminal),
            ConvertCommand.Create(terminal),
            DownloadCommand.Create(terminal),
            ServeCommand.Create(terminal),
        };

    // A label such as @home is a value, not the name of a file of further arguments.
    public static ParseResult Parse(IReadOnlyList<string> arguments, Terminal terminal) =>
        Tree(terminal).Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });

    private static int Invoke(IReadOnlyList<string> arguments, Terminal terminal)
    {
        var call = Parse(arguments, terminal);
        if (call.Errors.Count > 0)
        {
            string command = call.CommandResult.Command is RootCommand ? "" : $" {call.CommandResult.Command.Name}";
            throw new InputException($"{string.Join(" ", call.Errors.Select(error => error.Message))} See healthspan{command} --help.");
        }
        return call.Invoke(new InvocationConfiguration { Output = terminal.Output, EnableDefaultExceptionHandler = false });
    }
}
