namespace NomCloud.Contracts.Api;

/// <summary>Money that a party owes under §6(k)(4).</summary>
/// <param name="Exchange">The market center whose charge is passed through.</param>
public sealed record Charge(
    string Id, ChargeKind Kind, DateTimeOffset At, string Party, Price Amount, string? CaseId, string? Exchange =
        null, TradeId? TradeId = null);

public enum ChargeKind
{
    AppealFee,
    PassThrough,
}

/// <summary>What another market center charged for a determination sought on a participant's behalf.</summary>
public sealed record PassThroughRequest(string Party, Price Amount, string Exchange, TradeId? TradeId = null);

/// <summary>The corrections that one transaction of one case made.</summary>
public sealed record CorrectionBatch(string Id, string CaseId, IReadOnlyList<TradeCorrection> Corrections);
