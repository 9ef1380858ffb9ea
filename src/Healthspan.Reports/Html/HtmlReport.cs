using System.Net;
using Healthspan.Reports.Digests;
using Healthspan.Studies.Results;

namespace Healthspan.Reports.Html;

/// <summary>report.html: one file that needs no network.</summary>
internal static class HtmlReport
{
    public static void Write(Result result, Provenance provenance, TextWriter output)
    {
        output.Write($"<!doctype html><html lang=\"en\"><meta charset=\"utf-8\"><title>{WebUtility.HtmlEncode(result.Title)}</title>");
        var lines = Finding.AllOf(new Digest(result)).Select(finding => finding.Text).Concat(result.Log.Notes.Select(note => note.Text));
        foreach (string? line in lines.Append(provenance.Command))
            output.Write($"<p>{WebUtility.HtmlEncode(line)}</p>");
    }
}
