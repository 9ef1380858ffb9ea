using Healthspan.Reports.Digests;
using Healthspan.Reports.Tables;
using SpreadCheetah;

namespace Healthspan.Reports.Workbooks;

/// <summary>results.xlsx: the findings, a laid-out sheet for each table, and the long table. Labels are always text cells, never formulas.</summary>
internal static class ResultsWorkbook
{
    /// <summary>The rows that a sheet of Excel holds.</summary>
    public const int SheetRows = 1_048_576;

    public static async Task WriteAsync(Digest digest, Provenance provenance, Stream stream, int sheetRows = SheetRows,
        CancellationToken cancellation = default)
    {
        var options = new SpreadCheetahOptions { DefaultDateTimeFormat = null, CompressionLevel = SpreadCheetahCompressionLevel.Optimal };
        await using var spreadsheet = await Spreadsheet.CreateNewAsync(stream, options, cancellation);
        var book = new Book(spreadsheet, sheetRows, cancellation);
        var detailed = digest.Fitting(sheetRows);
        string?[] omissions =
        [
            LongSheet.Note(book, digest.Result),
            detailed.Count < digest.Slices.Count
                ? $"So that Excel can open it, the sheets by age cover {detailed.Count:N0} of the {digest.Slices.Count:N0} by-groups. Key figures covers all."
                : null,
        ];
        await FrontSheet.WriteAsync(book, digest, provenance, omissions);
        Grid?[] grids =
        [
            Layouts.Key(digest).For(digest.Slices),
            Layouts.Changes(digest),
            .. Layouts.Details(digest).Select(table => table.For(detailed)),
            .. digest.Result.SideTables.Select(Grid.Of),
        ];
        foreach (var grid in grids.OfType<Grid>())
            await GridSheet.WriteAsync(book, digest, grid);
        await LongSheet.WriteAsync(book, digest.Result);
        await spreadsheet.FinishAsync(cancellation);
    }
}
