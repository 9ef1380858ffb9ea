using Healthspan.Simulation;

namespace Healthspan.Studies.Simulation;

/// <summary>The names in the results' measure column that the smoking model gives. Many are also columns of its input files.</summary>
internal static class SimulationMeasures
{
    public const string Alive = "alive", Never = "never", Current = "current", RecentQuitter = "recent_quitter", Former = "former";
    public const string LifeYears = "life_years", Qalys = "qalys";
    public const string LifeYearsGained = "life_years_gained", QalysGained = "qalys_gained", DeathsPostponed = "deaths_postponed";
    public const string Cost = "cost", CostPerQaly = "cost_per_qaly";
    public const string Initiation = "initiation", Cessation = "cessation";
    public const string MortalityNever = "mortality_never", MortalityFormer = "mortality_former", MortalityCurrent = "mortality_current";
    public const string HrqolNever = "hrqol_never", HrqolFormer = "hrqol_former", HrqolCurrent = "hrqol_current";
    public const string CumulativeMortality = "cumulative_mortality";
    public const string InitiationMultiplier = "initiation_multiplier", CessationMultiplier = "cessation_multiplier", CvRmse = "cv_rmse";

    /// <summary>Both sexes, or all ages.</summary>
    public const string All = "all";

    /// <summary>The name of each <see cref="SmokingStatus"/>.</summary>
    public static readonly string[] States = [Never, Current, RecentQuitter, Former];

    /// <summary>The statuses that a survey tells apart, with the model's states in each.</summary>
    public static readonly (string Name, SmokingStatus[] States)[] SurveyStatuses =
        [(Never, [SmokingStatus.Never]), (Former, [SmokingStatus.RecentQuitter, SmokingStatus.Former]), (Current, [SmokingStatus.Current])];

    /// <summary>The measure of a status's death rate.</summary>
    public static string Mortality(string status) => $"mortality_{status}";
}
