using static Healthspan.Reports.Digests.MeasureFamilies;
using static Healthspan.Studies.Results.Measures;
using static Healthspan.Studies.Simulation.SimulationMeasures;

namespace Healthspan.Reports.Digests;

/// <summary>What readers see of a measure: its heading and its rounding.</summary>
internal sealed record MeasureLook(string Label, NumberStyle Style)
{
    private static readonly NumberStyle Score = new(3), Ratio = new(2), DeathRate = new(5, 2), Yearly = new(4, 2), PValue = new(3) { HasFloor = true };

    public static MeasureLook Of(string measure) => measure switch
    {
        Rate => new("Death rate", DeathRate),
        Hrqol => new("Quality of life", Score),
        Prevalence => new("Prevalence", NumberStyle.Share),
        HazardRatio => new("Hazard ratio", Ratio),
        Survivors => new("Survivors", NumberStyle.Count),
        YearsLived => new("Years lived", NumberStyle.Count),
        Le => new("Life expectancy", NumberStyle.Years),
        Qale => new("QALE", NumberStyle.Years),
        LeLoss => new("Life years lost", NumberStyle.Years),
        QaleLoss => new("QALYs lost", NumberStyle.Years),
        QaleLossMortality => new("To earlier death", NumberStyle.Years),
        QaleLossMorbidity => new("To poorer health", NumberStyle.Years),
        QaleLossOverlap => new("Overlap", NumberStyle.Years),
        QaleLossLow => new("QALYs lost, low", NumberStyle.Years),
        QaleLossHigh => new("QALYs lost, high", NumberStyle.Years),
        LeGain or LifeYearsGained => new("Life years gained", NumberStyle.Years),
        QaleGain or QalysGained => new("QALYs gained", NumberStyle.Years),
        AnnualQalysLost => new("QALYs lost per person a year", Yearly),
        AnnualQalysLostMortality => new("Of those, to deaths", Yearly),
        AnnualQalysLostMorbidity => new("Of those, to poorer health", Yearly),
        ExcessDeaths => new("Excess deaths", NumberStyle.Count),
        TotalQalysLost => new("Total QALYs lost", NumberStyle.Count),
        CohortQalysLost => new("QALYs lost per 100,000", NumberStyle.Count),
        CohortQalysLostLow => new("Per 100,000, low", NumberStyle.Count),
        CohortQalysLostHigh => new("Per 100,000, high", NumberStyle.Count),
        _ => OfSimulation(measure) ?? OfTest(measure) ?? OfOther(measure),
    };

    /// <summary>A column's or a measure's name as a heading: cost_per_qaly is "Cost per QALY".</summary>
    public static string Heading(string name) => Capital(string.Join(' ', name.Replace("cv_rmse", "CV-RMSE").Split('_').Select(word => word switch
    {
        "qalys" => "QALYs",
        "psus" => "PSUs",
        "qaly" or "qale" or "le" or "se" or "psu" or "rmse" or "mape" or "bmi" => word.ToUpperInvariant(),
        "hrqol" => "quality of life",
        _ => word,
    })));

    public static string Capital(string text) => text == "" ? text : char.ToUpperInvariant(text[0]) + text[1..];

    private static MeasureLook? OfSimulation(string measure) => measure switch
    {
        Alive => new("Alive", NumberStyle.Share),
        Never => new("Never smokers", NumberStyle.Share),
        Current => new("Current smokers", NumberStyle.Share),
        RecentQuitter => new("Recent quitters", NumberStyle.Share),
        Former => new("Former smokers", NumberStyle.Share),
        LifeYears or Qalys => new(Heading(measure), NumberStyle.Years),
        InitiationMultiplier or CessationMultiplier => new(Heading(measure), Ratio),
        CvRmse => new(Heading(measure), NumberStyle.Share),
        DeathsPostponed => new("Deaths postponed per person", Yearly),
        Cost => new("Extra cost", NumberStyle.General),
        MortalityNever or MortalityFormer or MortalityCurrent => new($"Death rate, {measure.Split('_')[1]}", DeathRate),
        HrqolNever or HrqolFormer or HrqolCurrent => new($"Quality of life, {measure.Split('_')[1]}", Score),
        Initiation or Cessation => new($"{Heading(measure)} rate", Yearly),
        _ => null,
    };

    private static MeasureLook? OfTest(string measure) => measure switch
    {
        $"{Kendall}_tau" => new("Kendall's tau", Ratio),
        $"{KruskalWallis}_h" => new("Kruskal-Wallis H", Ratio),
        RSquared => new("R²", Score),
        $"{Dunn}_z" => new("Dunn's z", Ratio),
        $"{Wilcoxon}_v" => new("Wilcoxon's V", new NumberStyle(1)),
        _ when IsTest(measure) => new($"{Heading(measure.Split('_')[0])} p", PValue),
        _ => null,
    };

    private static MeasureLook OfOther(string measure) => IsChange(measure) && Of(measure[..^ChangeSuffix.Length]) is var changed
        ? changed with { Label = $"{changed.Label}, change" }
        : new(Heading(measure), NumberStyle.General);
}
