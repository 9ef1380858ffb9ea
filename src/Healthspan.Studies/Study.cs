using Healthspan.Data;
using Healthspan.Data.Toml;
using Healthspan.Studies.Results;

namespace Healthspan.Studies;

/// <summary>Runs a study file by the method that it names.</summary>
internal static class Study
{
    /// <summary>The keys that may stand at the top of any study file, besides its method's sections.</summary>
    public static readonly string[] Keys = ["title", "method", "synthetic"];

    private static readonly SortedDictionary<string, Func<TomlSection, RunContext, Result>> Methods = new(StringComparer.Ordinal)
    {
        ["cohort"] = Cohort.CohortStudy.Run,
        ["crosswalk"] = Surveys.CrosswalkStudy.Run,
        ["population"] = Population.PopulationStudy.Run,
        ["simulation"] = Simulation.SimulationStudy.Run,
        ["calibration"] = Simulation.CalibrationStudy.Run,
        ["smoking-inputs"] = Simulation.Inputs.SmokingInputsStudy.Run,
    };

    public static Result Run(string path, RunContext run) =>
        Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".xlsx" or ".xls" or ".parquet" or ".xpt" or ".dta" or ".gz" or ".zip"
            ? throw InputException.In(path, "this is a data file, and run takes a study in TOML. For a table, use healthspan qale, loss, disease or forecast.")
            : Run(run.ReadToml(path), run);

    public static Result Run(TomlSection study, RunContext run)
    {
        string method = study.Choice("method", Methods.Keys) ?? throw study.Missing("method", "\"cohort\"");
        if (study.Flag("synthetic") == true)
            run.Log.MarkSynthetic();
        run.Log.Reword = StudyKeys.InPlaceOfFlags;
        try
        {
            return Methods[method](study, run);
        }
        catch (InputException error) when (StudyKeys.InPlaceOfFlags(error.Message) is var message && message != error.Message)
        {
            throw new InputException(message, error.File);
        }
    }
}
