using System.CommandLine;
using Healthspan.Data;

namespace Healthspan.Cli.Commands;

/// <summary>The options of every command that reads data files.</summary>
internal sealed class ReadFlags
{
    private readonly Option<string> decimalMark = new Option<string>("--decimal")
    {
        Description = "The mark before decimals, where a file's own numbers do not show it",
    }.AcceptOnlyFromAmong("point", "comma");

    private readonly Option<string> sheet = new("--sheet") { Description = "The sheet of a workbook, or the file in an archive", HelpName = "NAME" };

    private readonly Option<string> layout = new("--layout")
    {
        Description = "The DDI codebook, or SAS or Stata read-in program, of a fixed-width file, if it is not beside the file",
        HelpName = "FILE",
    };

    /// <summary>The options, to add to a command.</summary>
    public IReadOnlyList<Option> Options => [decimalMark, sheet, layout];

    public ReadOptions Read(ParseResult call) => new()
    {
        DecimalMark = call.GetValue(decimalMark) switch { "point" => DecimalMark.Point, "comma" => DecimalMark.Comma, _ => DecimalMark.Detect },
        Sheet = call.GetValue(sheet),
        Layout = call.GetValue(layout),
    };
}
