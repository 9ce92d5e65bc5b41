using Microsoft.Extensions.Configuration;
using NomCloud.Functions.Storage;
using NomCloud.Platform.Tests.Days;
using NomCloud.Rules;

namespace NomCloud.Platform.Tests.Audits;

/// <summary>
/// All that post-trade has on record. The trades are read row by row, and the rest as its readers get it.
/// </summary>
internal sealed record StoredRecords(
    List<TradeRecord> Trades,
    List<(string Firm, TradeId TradeId)> Blotters,
    List<CaseView> Cases,
    List<(string Firm, Notice Notice)> Notices,
    List<Charge> Charges,
    List<TradeCorrection> Corrections)
{
    /// <summary>The exchange's time when they were read.</summary>
    public DateTimeOffset Now { get; private set; }

    public static async Task<StoredRecords> ReadAsync(string storage, Users users)
    {
        var settings = new ConfigurationBuilder().AddInMemoryCollection([new(SettingNames.Storage, storage)]).Build();
        var table = new Table(new StorageAccount(settings), TableNames.Trades);
        var rows = await table.ListPartitionsAsync<TradeRecord>("", default).ToListAsync();
        var stored =
            new StoredRecords(rows.ConvertAll(row => row.Value), [], [], [], await LogAsync<Charge>("/charges?"), []);
        foreach (var firm in Users.Firms)
        {
            var inbox = await LogAsync<Notice>("/notices?", users.KeyOf(firm));
            stored.Notices.AddRange(inbox.Select(notice => (firm, notice)));
        }

        stored.Now = (await users.Client.GetAsync<Health>("/health")).Now;
        var today = EasternTime.DateOf(stored.Now);
        for (var day = Script.FirstDay; day <= today; day = day.AddDays(1))
        {
            stored.Cases.AddRange(await ListAsync<CaseView>($"/cases?date={day:O}"));
            var batches = await LogAsync<CorrectionBatch>($"/clearing/corrections?date={day:O}");
            stored.Corrections.AddRange(batches.SelectMany(batch => batch.Corrections));
            foreach (var firm in Users.Firms)
            {
                var blotter = await ListAsync<TradeView>($"/trades?date={day:O}", users.KeyOf(firm));
                stored.Blotters.AddRange(blotter.Select(trade => (firm, trade.TradeId)));
            }
        }

        return stored;

        async Task<List<T>> LogAsync<T>(string path, string? key = null)
        {
            List<T> all = [];
            while (await users.Client.GetAsync<LogPage<T>>($"{path}&limit=1000&after={all.Count}", key)
                is { Items.Count: > 0 } page)
            {
                all.AddRange(page.Items);
            }

            return all;
        }

        async Task<List<T>> ListAsync<T>(string path, string? key = null)
        {
            List<T> all = [];
            for (var after = ""; after is not null;)
            {
                var page = await users.Client.GetAsync<Page<T>>($"{path}&limit=1000&after={after}", key);
                all.AddRange(page.Items);
                after = page.Next;
            }

            return all;
        }
    }
}
