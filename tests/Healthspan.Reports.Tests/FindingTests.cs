using Healthspan.Reports.Digests;
using Healthspan.Studies.Results;
using static Healthspan.Reports.Tests.Samples;

namespace Healthspan.Reports.Tests;

public class FindingTests
{
    [Theory]
    [InlineData(8.14, 0.1, "loses 8.1 QALYs (95% CI 7.9 to 8.3)")]
    [InlineData(8.14, null, "loses 8.1 QALYs")]
    [InlineData(-2.0, 0.25, "gains 2.0 QALYs (95% CI 1.5 to 2.5)")]
    [InlineData(-1.0, 1.0, "gains 1.0 QALYs (95% CI -1.0 to 3.0, which includes no difference)")]
    [InlineData(0.031, null, "loses 0.031 QALYs")]
    [InlineData(3.0, 0.01, "loses 3.00 QALYs (95% CI 2.98 to 3.02)")]
    public void A_loss_is_stated_in_its_direction_with_limits_that_turn_with_it(double loss, double? error, string expected) => Assert.Equal(
        $"At age 25-29, a person in the “smoker” group {expected} compared with the “never” group.", First(Of([Row(Measures.QaleLoss, loss, error)])));

    [Fact]
    public void The_level_discounting_and_flags_are_named()
    {
        var result = Of([Row(Measures.QaleLoss, 4, 0.5) with { Caution = Caution.Thin }], level: 0.975);
        result.Log.Setting("discount", 0.03);

        Assert.Contains("loses 4.0 discounted QALYs (97.5% CI 3.0 to 5.0; thin data)", First(result));
    }

    [Fact]
    public void Without_scores_nothing_is_called_a_qaly_or_discounted()
    {
        var result = Of([Row(Measures.Le, 50), Row(Measures.LeLoss, 6)]);
        result.Log.Setting("discount", 0.03);

        Assert.Contains("loses 6.0 years of life", First(result));
        Assert.DoesNotMatch("QALY|discounted", string.Concat(All(result).Concat(new MethodsText(new Digest(result)).Paragraphs)));
    }

    [Fact]
    public void Parts_that_pull_in_opposite_directions_say_so()
    {
        var result =
            Of([Row(Measures.QaleLoss, 1.2), Row(Measures.QaleLossMortality, -2), Row(Measures.QaleLossMorbidity, 3), Row(Measures.QaleLossOverlap, 0.2)]);

        Assert.Contains("For the “smoker” group, longer life alone would add 2.0 QALYs and poorer health alone would cost 3.0; their "
            + "overlap adds 0.2 to the loss.", All(result));
    }

    [Fact]
    public void Many_areas_lead_with_their_total_in_the_last_year_and_then_give_their_range()
    {
        string[] findings = All(Areas(["Iowa", "Ohio", "Utah"], years: 2));

        Assert.StartsWith("All areas, 1991, female: at age 18-24, the average person in the whole population loses 9.00 QALYs", findings[0]);
        Assert.Matches(@"^Across 6 groups by state and sex, .* from 0\.10 QALYs \(.*\) for Iowa, 1991, female to 0\.30 \(.*\) for Utah, 1991, male\.$",
            findings[2]);
    }

    [Fact]
    public void A_total_does_not_hide_by_groups_that_it_does_not_cover()
    {
        var result = Of([Row(Measures.QaleLoss, 8, by: ["pipe", "male"]), Row(Measures.QaleLoss, 3, by: ["snuff", "all"])], ["product", "sex"]);

        Assert.Equal(["Pipe, male", "Snuff, both sexes"], All(result).Select(finding => finding.Split(':')[0]));
    }

    [Fact]
    public void A_forecast_names_the_band_that_moves_most()
    {
        ResultRow Rate(string age, short year, double rate) =>
            Row(Measures.Rate, rate, age: age) with { Time = year, Caution = year > 2020 ? Caution.Forecast : Caution.None };
        var result = Of([Rate("0-64", 2020, 0.002), Rate("0-64", 2025, 0.001), Rate("65+", 2020, 0.05), Rate("65+", 2025, 0.04)], time: "year");

        Assert.StartsWith("The death rate at age 0-64 is forecast to be 100 per 100,000 in 2025, against 200 in 2020", First(result));
    }

    [Fact]
    public void A_scenario_that_saves_money_is_not_given_a_price()
    {
        var result = Of([Row("qalys_gained", 0.25, group: "tax", age: "all"), Row("cost", -120, group: "tax", age: "all")]);

        Assert.Equal("“tax” gains 0.25 QALYs per person against the baseline, and saves 120 per person.", First(result));
    }

    [Fact]
    public void A_crosswalk_is_judged_on_people_held_out()
    {
        var result = Of([Row("rmse", 0.1, group: "mapping"), Row("r_squared", 0.75, group: "mapping"), Row("rmse", 0.125, group: "linear")]);

        Assert.EndsWith("error is 0.100 (R² 0.750), against 0.125 for the “linear” fit.", First(result));
    }

    [Fact]
    public void A_change_over_the_years_is_a_finding_and_not_a_year_of_its_own()
    {
        var change = Row("qale_loss_change", -0.5, 0.1, Groups.Population, "18-24", "2000 to 2016") with { Caution = Caution.Break };
        var result = Of([Row(Measures.QaleLoss, 2, null, Groups.Population, "18-24", "2016"), change], ["year"]);

        Assert.Equal("2016", Assert.Single(new Digest(result).Slices).Label);
        Assert.Equal("2000 to 2016: the population's loss at age 18-24 fell by 0.50 QALYs (95% CI 0.30 to 0.70; across a change of survey method).",
            All(result)[1]);
    }

    [Theory]
    [InlineData("variance", "paper", "as independent", "delta method")]
    [InlineData("variance", "jackknife", "jackknife", "delta method")]
    [InlineData("convention", "chiang", "Chiang CL", "constant within")]
    [InlineData("hrqol_scale", "HALex", "is not EQ-5D", "(EQ-5D")]
    [InlineData("discount", 0.035, "discounted at 3.5% a year", "not discounted")]
    public void The_method_follows_the_settings(string key, object value, string said, string unsaid)
    {
        var result = Of([Row(Measures.Le, 50, 1), Row(Measures.Qale, 40, 1)]);
        result.Log.Setting(key, value);

        var methods = new MethodsText(new Digest(result));

        string text = string.Join(' ', methods.Paragraphs.Concat(methods.References));
        Assert.Contains(said, text);
        Assert.DoesNotContain(unsaid, text);
    }

    private static string[] All(Result result) => [.. Finding.AllOf(new Digest(result)).Select(finding => finding.Text)];

    private static string First(Result result) => All(result)[0];
}
