using System.Diagnostics;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Journal;
using NomCloud.Engine.Sequencing;

namespace NomCloud.Engine.Takeover;

/// <summary>
/// Runs the journal that another process writes through this one's book and followers, and tries for the folder's lock.
/// It writes nothing that the other reads, so it can start and stop at any moment.
/// </summary>
internal sealed class Standby(DataFolder folder, Recovery recovery, Pipeline pipeline, FatalEntries fatal)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan KeepUpEvery = TimeSpan.FromMilliseconds(250);
    private long keptUpAt;

    /// <summary>Returns when all that was in the journal has been run.</summary>
    public async Task WarmUpAsync()
    {
        while (await FollowAsync())
        {
        }

        await KeepUpAsync();
    }

    /// <summary>Returns when the folder is ours. The end of the journal has then still to be replayed.</summary>
    public async Task WaitForFolderAsync(Handover handover, CancellationToken stopping)
    {
        try
        {
            while (!folder.TryClaim())
            {
                handover.Offer();
                await Task.Delay(await FollowAsync() ? TimeSpan.Zero : LookEvery, stopping);
            }
        }
        finally
        {
            handover.Withdraw();
        }

        fatal.Reload(recovery.Sequence);
    }

    private async Task<bool> FollowAsync()
    {
        var more = await Task.Run(recovery.Follow);
        if (Stopwatch.GetElapsedTime(keptUpAt) >= KeepUpEvery)
        {
            await KeepUpAsync();
        }

        return more;
    }

    private async Task KeepUpAsync()
    {
        await pipeline.CallFollowersAsync(follower => follower.KeepUp());
        fatal.Reload(recovery.Sequence);
        keptUpAt = Stopwatch.GetTimestamp();
    }
}
