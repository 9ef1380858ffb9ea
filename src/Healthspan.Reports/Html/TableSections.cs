using Healthspan.Reports.Digests;
using Healthspan.Reports.Tables;

namespace Healthspan.Reports.Html;

/// <summary>The report's tables, kept to a size that a browser opens at once. What does not fit is named, and left to the other files.</summary>
internal static class TableSections
{
    private const int MostFigures = 8_000, MostRowsPrinted = 60;
    private const string Exclusions = "exclusions";

    public static void Write(TextWriter output, Digest digest)
    {
        output.Write("<section id=\"tables\"><h2>Tables</h2>\n");
        var key = Layouts.Key(digest).For([.. digest.ByInterest()]);
        foreach (var grid in new[] { key, Layouts.Changes(digest) }.OfType<Grid>())
            HtmlTable.Write(output, digest, grid, grid.Title);
        WriteDetails(output, digest);
        foreach (var table in digest.Result.SideTables.Where(table => table.Name != Exclusions))
        {
            OpenFold(output, table.Title, table.Rows.Count);
            HtmlTable.Write(output, digest, Grid.Of(table), heading: "");
            output.Write("</details>\n");
        }
        output.Write("</section>\n");
        if (digest.SideTable(Exclusions) is { } exclusions)
        {
            output.Write("<section id=\"left-out\"><h2>Who was left out</h2>\n");
            HtmlTable.Write(output, digest, Grid.Of(exclusions), heading: "");
            output.Write("</section>\n");
        }
    }

    // A long table is printed only if the reader has opened it.
    private static void OpenFold(TextWriter output, string title, int rows) =>
        output.Html($"<details class=\"{(rows > MostRowsPrinted ? "long" : "")}\"><summary>{title}</summary>\n");

    private static void WriteDetails(TextWriter output, Digest digest)
    {
        // No table shows more than its first few hundred rows, so a long by-group counts for less than its length.
        var fitting = digest.Fitting(MostFigures, MostFigures / 4);
        if (fitting.Count < digest.Slices.Count)
            output.Html($"<p class=\"aside\">These tables cover {fitting.Count:N0} of the {digest.Slices.Count:N0} by-groups. All are in results.csv.</p>");
        foreach (var table in Layouts.Details(digest))
        {
            var grids = fitting.Select(slice => (Slice: slice, Grid: table.For([slice], namesByGroups: false))).Where(item => item.Grid is not null).ToList();
            if (grids.Count == 0)
                continue;
            OpenFold(output, grids[0].Grid!.Title, grids[0].Grid!.Rows.Take(MostRowsPrinted + 1).Count());
            foreach (var (slice, grid) in grids)
            {
                output.Html($"<div data-by=\"[{string.Join(',', slice.By.Select(Chooser.Json))}]\">");
                HtmlTable.Write(output, digest, grid!, MeasureLook.Capital(slice.Label));
                output.Write("</div>\n");
            }
            output.Write("<p class=\"aside absent\" hidden>This report has no such table for that choice. See results.csv.</p></details>\n");
        }
    }
}
