using Healthspan.Studies.Results;

namespace Healthspan.Reports;

/// <summary>The long table as CSV.</summary>
internal static class ResultsCsv
{
    public static void Write(Result result, TextWriter output)
    {
        string[] time = result.TimeColumn is null ? [] : [result.TimeColumn];
        output.WriteLine(string.Join(',', [.. result.ByColumns, "group", .. time, "age", "measure", "estimate", "se", "lower", "upper", "flag"]));
        foreach (var row in result.Rows)
        {
            string flag = row.Caution == Caution.None ? "" : row.Caution.ToString().Replace(", ", ";").ToLowerInvariant();
            string[] labels = [.. row.By, row.Group, .. time.Select(_ => $"{row.Time}"), row.Age, row.Measure];
            output.WriteLine($"{string.Join(',', labels.Select(Quoted))},{row.Estimate},{row.StandardError},{row.Lower},{row.Upper},{flag}");
        }
    }

    private static string Quoted(string text) => text.AsSpan().ContainsAny(",\"\r\n") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
}
