using Healthspan.Burden;
using Healthspan.LifeTables;
using Healthspan.Studies.Results;
using Healthspan.Surveys.Models;
using Healthspan.Uncertainty;
using static Healthspan.Studies.Simulation.Inputs.Respondents;
using static Healthspan.Studies.Simulation.SimulationMeasures;

namespace Healthspan.Studies.Simulation.Inputs;

/// <summary>One input in the survey's own bands, and at each year of age for the rates file.</summary>
internal sealed record SurveyInput(string Measure, IReadOnlyList<(AgeBand Band, Estimate Value, Caution Caution)> Bands, Func<int, Estimate> AtAge);

/// <summary>Estimates one sex's columns of the rates file.</summary>
internal sealed class SurveyRates
{
    public const int FewestEvents = 10, FewestPeople = 30;

    private const int YoungestQuit = 16, OldAge = 65;

    // The last band of each is open, and is not used.
    private static readonly AgeBands InitiationAges = new(Enumerable.Range(6, 57)), CessationAges = new([YoungestQuit, .. Bands.Starts]);

    private readonly Respondents survey;
    private readonly string sex;

    public SurveyRates(Respondents survey, string sex, LifeTable background)
    {
        (this.survey, this.sex) = (survey, sex);
        int[] people = [.. survey.BySex[sex].Where(i => survey.Weights[i] > 0)];
        var (initiation, cessation) = Recalled(people);
        int[] classed = survey.Keep(people, i => survey.Risk(i) >= 0, "Mortality and scores only: time since quitting unknown");
        int[] linked = survey.Keep(classed, i => survey.FollowUp(i) is not null, "Mortality only: not linked to deaths");
        Spell[] followed = [.. linked.Select(survey.FollowUp).OfType<Spell>()];
        int[] scored = survey.Keep(classed, i => !double.IsNaN(survey.Persons.Scores[i]), "Scores only: score unknown");
        Ages = new AgeBands(Enumerable.Range(background.Ages[0].Start, Math.Max(TooOld, background.Ages.Starts[^1]) - background.Ages[0].Start + 1));
        var split = Split(background, classed, followed);
        Inputs = [initiation, cessation, .. split.Select((table, risk) => Deaths(risk, followed, table)), .. split.Select((_, risk) => Scores(risk, scored))];
    }

    /// <summary>The single years of age of the rates file.</summary>
    public AgeBands Ages { get; }

    /// <summary>In the order of <see cref="RateSchedule.Inputs"/>.</summary>
    public SurveyInput[] Inputs { get; }

    // Smoking starts in the middle of the recalled age, and the interview is in the middle of the age given.
    private (SurveyInput Initiation, SurveyInput Cessation) Recalled(int[] people)
    {
        var (age, start, status) = (survey.Ages, survey.StartAges, survey.Status);
        people = survey.Keep(
            people, i => status[i] == Respondents.Never || start[i] <= age[i], "Initiation and cessation only: starting age unknown or above their age");
        Ratios starting = new(survey, InitiationAges, survey.Weights), stopping = new(survey, CessationAges, survey.Weights);
        foreach (int i in people)
            starting.AddRecalled(i, 0, (status[i] == Respondents.Never ? age[i] : start[i]) + 0.5, status[i] != Respondents.Never);
        double Stop(int i) => age[i] + 0.5 - (status[i] == Respondents.Former ? survey.YearsSinceQuit[i] : 0);
        const string reason = "Cessation only: time of quitting unknown, or before starting or before age 16";
        foreach (int i in survey.Keep(people.Where(i => status[i] != Respondents.Never), i => Stop(i) >= Math.Max(start[i] + 0.5, YoungestQuit), reason))
            stopping.AddRecalled(i, start[i] + 0.5, Stop(i), status[i] == Respondents.Former);
        return (RecalledInput(Initiation, InitiationAges, starting, lastHolds: false), RecalledInput(Cessation, CessationAges, stopping, lastHolds: true));
    }

    private SurveyInput RecalledInput(string measure, AgeBands ages, Ratios ratios, bool lastHolds)
    {
        var cells = ratios.Estimate()[..^1].Select(
            (cell, i) => (ages[i], Value: Known(cell, measure, ages[i]), cell.Events < FewestEvents ? Caution.Thin : Caution.None)).ToArray();
        return new(measure, cells, age => ages.IndexOf(age) switch
        {
            < 0 => 0,
            var band when band < cells.Length => cells[band].Value,
            _ => lastHolds ? cells[^1].Value : 0,
        });
    }

    // The life table split by the survey's prevalences and hazard ratios: for never, former and current smokers.
    private LifeTable[] Split(LifeTable background, int[] classed, Spell[] followed)
    {
        Estimate[] younger = HazardRatios(followed, 0, OldAge), older = HazardRatios(followed, OldAge, 1000);
        RiskLevel[] levels = [.. new[] { Respondents.Former, Respondents.Current }.Select((risk, i) =>
        {
            var shares = Means(classed, person => survey.Risk(person) == risk ? 1 : 0);
            return new RiskLevel(
                Ages.Map(at => Known(shares[SurveyBand(Ages.Starts[at])], "prevalence", Bands[SurveyBand(Ages.Starts[at])])),
                Ages.Map(at => Ages.Starts[at] < Youngest ? 1 : (Ages.Starts[at] < OldAge ? younger : older)[i]), null);
        })];
        var factor = new RiskFactor(LifeTable.FromRates(Ages, Ages.Map(at => background.Rates[background.Ages.IndexOf(Ages.Starts[at])])), null, levels);
        return [factor.Reference.LifeTable, .. factor.Levels.Select(level => level.LifeTable)];
    }

    // Former and current smokers against never smokers, from a Cox model with age as its time scale.
    private Estimate[] HazardRatios(Spell[] followed, int fromAge, int toAge)
    {
        int count = survey.Persons.Count;
        double[] weights = new double[count], entries = new double[count], exits = new double[count], former = new double[count], current = new double[count];
        var died = new bool[count];
        foreach (var (i, entry, exit, dies) in followed.Where(spell => spell.Exit > 12 * fromAge && spell.Entry < 12 * toAge))
        {
            (weights[i], died[i]) = (survey.MortalityWeights[i], dies && exit <= 12 * toAge);
            (entries[i], exits[i]) = (Math.Max(entry, 12 * fromAge), Math.Min(exit, 12 * toAge));
            (former[i], current[i]) = (survey.Risk(i) == Respondents.Former ? 1 : 0, survey.Risk(i) == Respondents.Current ? 1 : 0);
        }
        return followed.Where(spell => died[spell.Person]).Select(spell => survey.Risk(spell.Person)).Distinct().Count() == SurveyStatuses.Length
            ? [.. survey.Design.CoxRegression(weights, entries, exits, died, [former, current]).Select(Estimate.Exp)]
            : throw new EstimationException(
                $"Hazard ratios need deaths among {sex} never, former and current smokers both under and over {OldAge}. Pool more years.");
    }

    private SurveyInput Deaths(int risk, Spell[] followed, LifeTable split)
    {
        var ratios = new Ratios(survey, Bands, survey.MortalityWeights);
        foreach (var spell in followed.Where(spell => survey.Risk(spell.Person) == risk))
            ratios.Add(spell);
        Estimate Filled(int age) => split.Rates[Ages.IndexOf(age)];
        var cells = ratios.Estimate()[..^1].Select((cell, i) => cell.Events >= FewestEvents
            ? (Bands[i], Value: cell.Value!.Value, Caution.None)
            : (Bands[i], Value: Estimate.Sum(Enumerable.Range(Bands.Starts[i], 5).Select(Filled)) / 5, Caution.Filled)).ToArray();
        return new(Mortality(SurveyStatuses[risk].Name), cells, age => age is >= Youngest and < TooOld ? cells[SurveyBand(age)].Value : Filled(age));
    }

    private SurveyInput Scores(int risk, int[] scored)
    {
        double[] scores = survey.Persons.Scores;
        Ratio[] own = Means(scored.Where(i => survey.Risk(i) == risk), i => scores[i]), everyone = Means(scored, i => scores[i]);
        var cells = own[..^1].Select((cell, i) => cell.People >= FewestPeople
            ? (Bands[i], Value: cell.Value!.Value, Caution.None)
            : (Bands[i], Value: Known(everyone[i], "a mean score", Bands[i]), Caution.Filled)).ToArray();
        return new($"hrqol_{SurveyStatuses[risk].Name}", cells, age => cells[SurveyBand(age)].Value);
    }

    private Ratio[] Means(IEnumerable<int> people, Func<int, double> value)
    {
        var ratios = new Ratios(survey, Bands, survey.Weights);
        foreach (int person in people)
            ratios.Add(person, value(person));
        return ratios.Estimate();
    }

    private static int SurveyBand(int age) => Bands.IndexOf(Math.Clamp(age, Youngest, TooOld - 1));

    private Estimate Known(Ratio cell, string what, AgeBand band) =>
        cell.Value ?? throw new EstimationException(
            $"There is no {sex} respondent from whom to estimate {what} at age {band}. Pool more years, or widen where.");
}
