// Each measurement is a subcommand: dotnet run -c Release --project bench/Healthspan.Bench -- NAME [ARGUMENTS]
SortedDictionary<string, (string About, Action<string[]> Run)> commands = new(StringComparer.Ordinal)
{
    ["coverage"] = ("How often 95% limits hold a known loss, over 1,000 or [SURVEYS] synthetic surveys", Healthspan.Bench.CohortBench.Coverage),
    ["write-cohort"] = ("Writes a synthetic survey and its study: FOLDER PEOPLE [STRATA]", Healthspan.Bench.CohortBench.WriteCohort),
    ["read"] = ("Reads data files into numbers: all|COLUMN,COLUMN FILE...", Healthspan.Bench.ReaderBench.Read),
    ["readers"] = ("The readers against R's haven and data.table, as whole processes: DATA_FOLDER", Healthspan.Bench.ReaderBench.Compare),
    ["lives"] = ("A million lives, or [PEOPLE], by the individual engine against a plain loop", Healthspan.Bench.SimulationBench.Lives),
    ["calibration"] = ("A 40 × 40 calibration of a mixed-age cohort, for each sex", Healthspan.Bench.SimulationBench.Calibrate),
};

if (args.Length > 0 && commands.TryGetValue(args[0], out var command))
{
    command.Run(args[1..]);
    return 0;
}
foreach (var (name, (about, _)) in commands)
    Console.Error.WriteLine($"{name,-16}{about}");
return 2;
