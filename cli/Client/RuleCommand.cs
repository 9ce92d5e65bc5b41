using System.CommandLine;
using NomCloud.Contracts;

namespace NomCloud.Cli.Client;

internal sealed class RuleCommand : ClientCommand
{
    private readonly Argument<string> id = new("CASE");
    private readonly Option<decimal?> price =
        new("--price") { Description = "The Theoretical Price.", HelpName = "DOLLARS" };
    private readonly Option<string> target = new("--for")
    {
        Description = "The series or trade that the price is for. Default: the one series that waits.",
        HelpName = "SERIES|TRADE",
    };
    private readonly Option<bool> confirm = new("--confirm") { Description = "Confirm the rulings that wait for it." };
    private readonly Option<string> note = new("--note") { Description = "Your reasoning, for the record." };
    private readonly Option<bool> preview = new("--preview") { Description = "Show the outcome, and decide nothing." };

    public RuleCommand()
        : base("rule", "As an Official, set a Theoretical Price or confirm a case's rulings.", Role.Official)
    {
        Arguments.Add(id);
        foreach (var option in new Option[] { price, target, confirm, note, preview })
        {
            Options.Add(option);
        }
    }

    protected override async Task RunAsync(ParseResult parsed, Session session)
    {
        if (parsed.GetValue(confirm) == parsed.GetValue(price).HasValue)
        {
            throw new UnusableInputException("Give either --price or --confirm.");
        }

        var path = $"/cases/{Uri.EscapeDataString(parsed.GetRequiredValue(id))}";
        var shown = await session.GetAsync<CaseView>(path);
        var pricing = new PricingRequest(
            parsed.GetValue(price) is { } dollars
                ? [Entry(shown, Price.FromDollars(dollars), parsed.GetValue(target))]
                : [],
            parsed.GetValue(note));
        if (parsed.GetValue(preview))
        {
            await foreach (var each in session.ListAsync<Preview>($"{path}/preview", pricing))
            {
                session.Print(each, InWords.Lines);
            }

            return;
        }

        await (parsed.GetValue(confirm)
            ? session.PostAsync<CaseView>($"{path}/confirmation", new ActRequest(pricing.Note))
            : session.PostAsync<CaseView>($"{path}/prices", pricing));
        await session.ShowCaseAsync(shown.Id);
    }

    private static PriceEntry Entry(CaseView shown, Price theoretical, string? target) => target switch
    {
        null when shown.PriceRequests is [var only] => new(theoretical, Series: only.Series),
        null when shown.PriceRequests is [] => throw new UnusableInputException(
            $"Case {shown.Id} is not waiting for a Theoretical Price. See it with 'nomcloud case {shown.Id}'."),
        null => throw new UnusableInputException(
            $"Case {shown.Id} waits for {shown.PriceRequests.Count} prices. Name a series or trade with --for."),
        _ when TradeId.TryParse(target, out var trade) => new(theoretical, trade),
        _ => new(theoretical, Series: OptionSeries.Parse(target)),
    };
}
