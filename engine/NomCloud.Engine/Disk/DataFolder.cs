using System.Diagnostics;
using System.Text;
using NomCloud.Engine.Faults;

namespace NomCloud.Engine.Disk;

/// <summary>Lets one process at a time write an engine's folder, and only under the name that made it.</summary>
internal sealed class DataFolder(string folder, string engine) : IDisposable
{
    private readonly byte[] writer = Encoding.ASCII.GetBytes($"{Guid.NewGuid():N}");
    private FileStream? claim;
    private long confirmedAt;

    private string LockPath => Path.Combine(folder, "lock");

    private string NamePath => Path.Combine(folder, "name");

    private string WriterPath => Path.Combine(folder, "writer");

    /// <summary>False while another process has the folder. The claim lasts until this is disposed.</summary>
    /// <exception cref="EngineStartException">The folder is another engine's, or its volume has no locks.</exception>
    public bool TryClaim()
    {
        if ((claim = FileLock.TryTake(LockPath)) is null)
        {
            return false;
        }

        CheckLockHolds();
        CheckName();
        if (!File.Exists(NamePath))
        {
            DurableFile.Write(NamePath, Encoding.UTF8.GetBytes(engine));
        }

        // Written in place, so that it needs no room on a full disk.
        using var file = OpenWriter(FileMode.OpenOrCreate, FileAccess.Write);
        file.Write(writer);
        file.Flush(flushToDisk: true);
        confirmedAt = Stopwatch.GetTimestamp();
        return true;
    }

    /// <summary>Under a new name, a replay would publish every old trade as a new one.</summary>
    /// <exception cref="EngineStartException">The folder is another engine's.</exception>
    public void CheckName()
    {
        if (File.Exists(NamePath) && File.ReadAllText(NamePath).Trim() is var owner && owner != engine)
        {
            throw new EngineStartException($"{folder} belongs to the engine named '{owner}', not to '{engine}'.");
        }
    }

    /// <summary>
    /// A file server takes the lock from a machine that it has not heard from for its lease, and the process there is
    /// not told. So the claim is read back whenever it has gone unconfirmed for a time much shorter than any lease.
    /// </summary>
    /// <exception cref="InvalidOperationException">Another process has claimed the folder.</exception>
    public void ConfirmClaim(TimeSpan goodFor)
    {
        if (Stopwatch.GetElapsedTime(confirmedAt) > goodFor)
        {
            var began = Stopwatch.GetTimestamp();
            var found = new byte[writer.Length];
            using var file = OpenWriter(FileMode.Open, FileAccess.Read);
            file.ReadExactly(found);
            confirmedAt = found.AsSpan().SequenceEqual(writer)
                ? began
                : throw new InvalidOperationException($"Another process has taken {folder} from this one.");
        }
    }

    public void Dispose() => claim?.Dispose();

    private FileStream OpenWriter(FileMode mode, FileAccess access) =>
        new(WriterPath, mode, access, FileShare.ReadWrite);

    // .NET reports success when the volume refuses to lock at all.
    private void CheckLockHolds()
    {
        var cause = !FileLock.IsHeld(LockPath) ? "a second lock on the same file succeeded"
            : FileLock.LocalOnlyOption(folder) is { } option ? $"it is mounted with {option}"
            : null;
        if (cause is not null)
        {
            throw new EngineStartException(
                $"The volume of {folder} does not enforce locks: {cause}. Two engines could write one journal. "
                + "Mount it with locking on, and leave DOTNET_SYSTEM_IO_DISABLEFILELOCKING unset.");
        }
    }
}
