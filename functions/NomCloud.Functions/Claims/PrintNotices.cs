using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Claims;

/// <summary>Has the §6(g) claims that lacked a market's notice heard again when it comes, closed ones too.</summary>
internal sealed class PrintNotices(TradeStore trades, RulingWriter writer, CaseLauncher launcher)
{
    public async Task ReceiveAsync(PrintsNullified message, DurableTaskClient durable, CancellationToken ct)
    {
        var notice = message.Nullification;
        var rows = await trades.ListAsync(message.Underlying, notice.From, notice.To + ErroneousPrint.Thereafter, ct)
            .Where(row => row.Value.Noticed([notice]).Matters.Count > 0
                || row.Value.Rulings.Any(ruling => ruling.StoredBy == message.MessageId))
            .ToListAsync(ct);
        var written = await writer.WriteAsync(
            message.MessageId, rows, (record, _) => record.Noticed([notice]).Record, durable, ct);
        await Concurrently.ForEachAsync(
            written.Records.SelectMany(record => record.Noticed([notice]).Matters.Select(record.CaseOf)).Distinct(),
            caseId => launcher.WakeAsync(caseId, CaseEvent.RecordChanged, durable, ct),
            ct);
        if (written.UnannouncedSince is not null)
        {
            throw new TimeoutException("A ruling must wait for an earlier one to be announced.");
        }
    }
}
