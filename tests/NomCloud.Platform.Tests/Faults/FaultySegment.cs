using System.Diagnostics;

namespace NomCloud.Platform.Tests.Faults;

/// <summary>A real file of the engine's journal or outbox, on a disk that does as the controls says.</summary>
internal sealed class FaultySegment(SharedControls controls, string path)
    : FileStream(path, FileMode.Open, FileAccess.Write, FileShare.Read, bufferSize: 0)
{
    private bool IsJournal => Name.EndsWith("journal", StringComparison.Ordinal);

    public override void Write(byte[] buffer, int offset, int count)
    {
        var some = 1 + (int)((count - 1) * controls.ShareWritten);
        switch (controls.Disk)
        {
            case DiskState.Full:
                base.Write(buffer, offset, some);
                controls.WritesRefused++;
                throw new IOException("No space left on device");
            case DiskState.AboutToTear when IsJournal:
                base.Write(buffer, offset, some);
                controls.Disk = DiskState.Sound;
                Process.GetCurrentProcess().Kill();
                Thread.Sleep(Timeout.Infinite);
                break;
            default:
                base.Write(buffer, offset, count);
                if (IsJournal)
                {
                    controls.JournalWrites++;
                }

                break;
        }
    }
}
