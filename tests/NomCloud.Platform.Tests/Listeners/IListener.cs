using NomCloud.Platform.Tests.Audits;

namespace NomCloud.Platform.Tests.Listeners;

/// <summary>
/// A client that stays connected, or connects again, through all the days, and keeps what it is told.
/// </summary>
internal interface IListener : IAsyncDisposable
{
    /// <summary>Makes no more trades, and goes on listening.</summary>
    void StopTrading()
    {
    }

    /// <summary>How what it has been told so far differs from what happened.</summary>
    IEnumerable<string> Breaches(JournalReplay replay, StoredRecords stored);
}
