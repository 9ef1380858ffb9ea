using System.Diagnostics;
using System.IO.Compression;
using Healthspan.Data;

namespace Healthspan.Bench;

/// <summary>The readers against R's haven and data.table, each as a whole process.</summary>
internal static class ReaderBench
{
    private const int Copies = 100, Runs = 3;

    private const string Twelve = "_STATE,IYEAR,_STSTR,_PSU,_LLCPWT,SEX,_AGE80,GENHLTH,PHYSHLTH,MENTHLTH,POORHLTH,_SMOKER3";

    /// <summary>Reads files on every core, turns their cells into numbers, and prints the cells and the most memory used.</summary>
    public static void Read(string[] arguments)
    {
        string[] names = arguments[0].Split(',');
        long cells = 0;
        Parallel.ForEach(arguments[1..], path =>
        {
            var table = TableReader.Read(path, new ReadOptions { Columns = names is ["all"] ? null : names.Contains });
            Interlocked.Add(ref cells, table.Columns.Sum(column => (long)column.Numbers.Length));
        });
        Console.Write($"{cells:N0} cells, {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:0} MB");
    }

    public static void Compare(string[] arguments)
    {
        string data = arguments[0], large = Path.GetTempFileName();
        try
        {
            Enlarge(Path.Combine(data, "brfss", "wyoming-2016-XPT.zip"), large);
            Pair($"12 columns of {new FileInfo(large).Length / 1e6:0} MB of SAS transport", Twelve, [large],
                $"haven::read_xpt(f, col_select = strsplit('{Twelve}', ',')[[1]])");
            Pair("Gzipped BRFSS CSV", "all", [Path.Combine(data, "brfss", "brfss-2016-38-areas.csv.gz")],
                "data.table::fread(cmd = paste('gzip -dc', shQuote(f)))");
            string[] nhanes = Directory.GetFiles(Path.Combine(data, "nhanes"), "*.XPT*");
            Pair($"{nhanes.Length} NHANES files", "all", nhanes, "haven::read_xpt(f)");
        }
        finally
        {
            File.Delete(large);
        }
    }

    // The rows of one state's file, repeated, with blanks to fill the last card of 80 bytes.
    private static void Enlarge(string archive, string path)
    {
        using var zip = ZipFile.OpenRead(archive);
        byte[] bytes = new byte[zip.Entries[0].Length];
        zip.Entries[0].Open().ReadExactly(bytes);
        int start = bytes.AsSpan().IndexOf("HEADER RECORD*******OBS"u8) + 80, rows = TableReader.Read(archive, new ReadOptions()).RowCount;
        using var output = File.Create(path);
        output.Write(bytes.AsSpan(0, start));
        for (int copy = 0; copy < Copies; copy++)
            output.Write(bytes.AsSpan(start, (bytes.Length - start) / rows * rows));
        while (output.Position % 80 != 0)
            output.WriteByte((byte)' ');
    }

    private static void Pair(string title, string columns, string[] files, string peer)
    {
        var (ours, said) = Best(Environment.ProcessPath!, ["read", columns, .. files]);
        var (theirs, _) = Best("Rscript", ["-e", $"for (f in commandArgs(TRUE)) x <- {peer}", .. files]);
        Console.WriteLine($"{title}: {ours:0.00} s ({said}); {peer.Split(':')[0]} {theirs:0.00} s; {theirs / ours:0.0} times as fast");
    }

    private static (double Seconds, string Output) Best(string program, string[] arguments) => Enumerable.Range(0, Runs).Select(_ =>
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? (clock.Elapsed.TotalSeconds, output) : throw new InvalidOperationException($"{program} failed.");
    }).MinBy(run => run.TotalSeconds);
}
