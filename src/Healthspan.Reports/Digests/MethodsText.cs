using Healthspan.Data;
using Healthspan.Studies.Results;
using Healthspan.Studies.Simulation;

namespace Healthspan.Reports.Digests;

/// <summary>An account of the method that fits the settings really used, with numbered citations. A setting that was not recorded goes unmentioned.</summary>
internal sealed class MethodsText
{
    private readonly Digest digest;
    private readonly List<string> references = [];

    public MethodsText(Digest digest)
    {
        this.digest = digest;
        IEnumerable<string?>[] paragraphs = [Inputs(), LifeTables(), Uncertainty()];
        Paragraphs = [.. paragraphs.Select(sentences => string.Join(' ', sentences.OfType<string>())).Where(paragraph => paragraph != "")];
    }

    public IReadOnlyList<string> Paragraphs { get; }

    /// <summary>The works cited, the first being [1].</summary>
    public IReadOnlyList<string> References => references;

    /// <summary>Each setting as text.</summary>
    public static IEnumerable<(string Key, string Value)> Settings(Result result) => result.Log.Settings.Select(setting => (setting.Key, setting.Value switch
    {
        string[] items => string.Join(", ", items),
        bool flag => flag ? "true" : "false",
        var value => $"{value}",
    }));

    private string Cite(string work)
    {
        if (!references.Contains(work))
            references.Add(work);
        return $"[{references.IndexOf(work) + 1}]";
    }

    private string? Value(string key) => digest.Setting(key) switch
    {
        null or string[] { Length: 0 } => null,
        string[] items => Wording.List(items, most: 20),
        var value => $"{value}",
    };

    private string? If(string key, Func<string, string> sentence) => Value(key) is { } value ? sentence(value) : null;

    private IEnumerable<string?> Inputs() => digest.Result.Method switch
    {
        "cohort" => Cohort(),
        "population" => Population(),
        "forecast" => [Forecast()],
        "simulation" or "calibration" => Simulation(),
        "smoking-inputs" => ["Rates of starting and of quitting are weighted events over weighted person-years, from the ages that "
            + $"respondents recalled {Cite(Citations.Reddy)}. "
            + "Recalled quitting counts only the quits that lasted."],
        "crosswalk" => [$"The Health and Activity Limitation Index (HALex) {Cite(Citations.Erickson)} was fitted on the Healthy Days questions, "
            + "among respondents who answered both. The mapping is on the HALex scale and is not an EQ-5D score."],
        _ => [],
    };

    private IEnumerable<string?> Cohort()
    {
        yield return $"{(digest.Has(Measures.Qale) ? "Quality of life and mortality were" : "Mortality was")} estimated from one survey with follow-up for "
            + $"deaths, using its weights and design {Cite(Citations.Xu)}.";
        string? adjusted = If("adjust", names => $", adjusted for {names}");
        yield return digest.Has(Measures.Qale) ? $"Scores come from a weighted linear model{adjusted}." : null;
        yield return "Hazard ratios come from a weighted Cox model with age as the time scale"
            + $"{If("ties", ties => $" and {MeasureLook.Capital(ties)}'s method for ties")}"
            + $"{If("follow_up_years", years => $", over at most {years} years of follow-up")}{adjusted}.";
        yield return If("rates", rates => rates == "deaths"
            ? $"Official death rates were split among the groups by the survey's prevalences and hazard ratios {Cite(Citations.Jia2013)}."
            : "A group's death rates are the reference group's weighted deaths over person-years, times its hazard ratio.");
        yield return digest.Setting("nonsignificant_to_one") is true ? "Ratios whose limits span 1 were set to 1." : null;
        yield return digest.Setting("recent_quit_years") is double years and > 0
            ? $"Those who quit {Wording.Count(years, "year")} ago or less count as current users."
            : null;
    }

    private IEnumerable<string?> Population()
    {
        yield return "Prevalence and mean quality of life in each age band were estimated from a survey, using its weights and design, "
            + $"and joined to official death rates {Cite(Citations.Jia2013)}.";
        yield return If("mapping", name => $"Scores were not measured, but predicted from the Healthy Days questions by a mapping ({name}).");
        yield return If("hazard_ratios", file => $"Hazard ratios come from {Path.GetFileName(file)}, not from this survey.");
        yield return digest.Setting("pool_years") is double years and > 1 ? $"Survey years were pooled in a moving window of {years}." : null;
        yield return digest.Result.Rows.Any(row => row.Caution.HasFlag(Caution.Forecast)) ? Forecast() : null;
        yield return If("series_break", year => $"The survey changed its method in {year}, so earlier and later years are not strictly comparable.");
    }

    private string Forecast() => $"Death rates for later years were forecast for each series by an ARMA(1,1) model with a mean {Cite(Citations.Jia2013)}, "
        + "fitted by maximum likelihood; the forecast's variance takes the fitted parameters as known.";

    private IEnumerable<string?> Simulation()
    {
        yield return $"A cohort was followed month by month through starting, quitting and death, after the STOP model {Cite(Citations.Reddy)}.";
        yield return digest.Setting("relapse") is bool relapse ? (relapse ? "Recent quitters may relapse." : "No quitter relapses.") : null;
        yield return If("engine", engine => engine == "exact"
            ? "The expected share in each state was carried forward exactly, so the figures have no simulation noise."
            : $"Individual lives were simulated{If("people", people => $" ({people} people)")}{If("seed", seed => $" with seed {seed}")}; "
                + "limits show simulation noise only.");
        yield return digest.HasLimits ? If("draws", draws => $"Limits on the gains come from {draws} draws of the inputs from their standard errors.") : null;
        yield return digest.Discount > 0 ? $"Life years, QALYs and costs are discounted at {digest.DiscountRate} a year." : "Nothing is discounted.";
        yield return digest.Has(SimulationMeasures.CvRmse)
            ? "Multipliers were chosen from a grid by the root mean square error of current smoking, divided by its observed mean (CV-RMSE)."
                + If("fit_to_time", years => $" Only the targets of the first {years} years were fitted.")
            : null;
    }

    private IEnumerable<string?> LifeTables()
    {
        if (!digest.Has(Measures.Le))
            yield break;
        string readyMade = digest.Setting("rates") is "survey" ? "" : "; a table given as probabilities keeps its own";
        yield return Value("convention") switch
        {
            "chiang" => $"Life tables turn death rates into probabilities by Chiang's formula {Cite(Citations.Chiang)}{readyMade}.",
            "exponential" => $"Life tables take the death rate as constant within each age band {Cite(Citations.Xu)}{readyMade}.",
            _ => null,
        };
        yield return digest.Has(Measures.Qale)
            ? $"Quality-adjusted life expectancy (QALE) weights the years lived in each band by its mean quality of life{Scale()}. "
                + (digest.Discount > 0 ? $"QALYs are discounted at {digest.DiscountRate} a year; life expectancy is not." : "It is not discounted.")
            : "No quality-of-life scores were given, so the figures are plain years of life.";
        yield return Comparison();
        if (digest.Has(Measures.QaleLossMortality))
        {
            yield return "The loss to earlier death changes only the death rates, the loss to poorer health only the scores, and the "
                + "overlap makes them add up.";
        }
        if (digest.Has(Measures.AnnualQalysLost))
            yield return $"The yearly burden adds the quality of life lost in the year to the QALE lost by the year's excess deaths {Cite(Citations.Jia2010)}.";
        if (digest.Has(Measures.LeGain))
            yield return "The target scales prevalence by one factor at every age, and takes its full effect at once.";
    }

    private string? Scale() => If("hrqol_scale", scale => scale.StartsWith(Studies.Surveys.ScoreSettings.HalexScale, StringComparison.OrdinalIgnoreCase)
        ? $", on the scale of the Health and Activity Limitation Index (HALex) {Cite(Citations.Erickson)}, which is not EQ-5D and runs lower"
        : $" ({scale})");

    private string? Comparison()
    {
        if (digest.Result.Reference == Groups.DiseaseFree)
        {
            return "The disease's share of deaths was removed from the life table "
                + $"{Cite(Citations.Muennig)}.{(digest.Has(Measures.Qale) ? DiseaseScore() : "")}";
        }
        if (!digest.Has(Measures.LeLoss))
            return null;
        string split = digest.Result.Method is "loss" or "population"
            ? $"The all-cause death rate was split among the groups by their prevalences and hazard ratios {Cite(Citations.Jia2013)}. "
            : "";
        return $"{split}A loss is the expectancy of “{digest.Result.Reference}” less that of the group, for people who stay in their group for life. "
            + "It is the exposure's effect only so far as the groups are otherwise alike.";
    }

    private string DiseaseScore() => (Value("adjustment") ?? Value("adjust")) switch
    {
        "mixture" => " The disease-free score is the mean score of those without the disease.",
        "add-back" => " The disease-free score gives those with the disease full health, as that paper's text does.",
        "printed" => " The disease-free score adds prevalence times the disease's score, as that paper's table does, though not its text: "
            + "a slip, copied here to reproduce the paper.",
        _ => "",
    };

    private IEnumerable<string?> Uncertainty()
    {
        if (!digest.Has(Measures.Le))
            yield break;
        if (!digest.HasLimits)
        {
            yield return "No input came with a standard error or a count of deaths, so the figures have no confidence limits. That does not make them exact.";
            yield break;
        }
        yield return Value("variance") switch
        {
            "paper" => $"Standard errors take each group's rate and score in each band as independent {Cite(Citations.Xu)}, which can misstate them.",
            "jackknife" => "Standard errors come from refitting everything with each primary sampling unit deleted in turn (the jackknife).",
            _ => "Standard errors come from the delta method, with the covariance of the inputs that groups and age bands share.",
        };
        yield return $"Limits are {digest.Confidence}s (confidence intervals), and cover only the sampling error of those inputs that have one.";
    }
}
