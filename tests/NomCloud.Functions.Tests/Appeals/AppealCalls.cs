using NomCloud.Local;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Appeals;

internal static class AppealCalls
{
    public static readonly PanelMember[] Panel =
    [
        new("Member 1", "Firm 1", PanelSeat.MarketMaker),
        new("Member 2", "Firm 2", PanelSeat.Industry),
        new("Member 3", "Firm 3", PanelSeat.Industry),
    ];

    public static async Task<CaseView> AppealAsync(this Scenario day, PlatformClient appellant, CaseView of) =>
        await day.UntilAsync(
            await appellant.PostAsync<CaseView>("/appeals", new { caseId = of.Id, grounds = "The quote was stale." }),
            WaitingFor.Panel);

    public static async Task SeatPanelAsync(this Scenario day, CaseView appeal)
    {
        await day.Official.PostAsync($"/appeals/{appeal.Id}/panel", new { members = Panel });
        await day.UntilAsync(appeal, WaitingFor.Council);
    }

    public static async Task DecideAsync(this Scenario day, CaseView appeal, object decision)
    {
        await day.SeatPanelAsync(appeal);
        await day.Official.PostAsync($"/appeals/{appeal.Id}/decision", decision);
        await day.UntilAsync(appeal, WaitingFor.Nothing);
    }
}
