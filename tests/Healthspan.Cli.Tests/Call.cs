namespace Healthspan.Cli.Tests;

/// <summary>One call of the command line, made in this process.</summary>
internal sealed record Call(int ExitCode, string Output, string Errors)
{
    public static Call Run(params string[] arguments)
    {
        using var output = new StringWriter();
        using var errors = new StringWriter();
        int code = App.Run(arguments, new Terminal(output, errors, TestContext.Current.CancellationToken));
        return new Call(code, output.ToString(), errors.ToString());
    }
}
