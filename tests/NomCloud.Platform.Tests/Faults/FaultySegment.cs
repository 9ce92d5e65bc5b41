using System.Diagnostics;

namespace NomCloud.Platform.Tests.Faults;

/// <summary>A real file of the engine's journal or outbox, on a disk that does as the switchboard says.</summary>
internal sealed class FaultySegment(Switchboard switchboard, string path)
    : FileStream(path, FileMode.Open, FileAccess.Write, FileShare.Read, bufferSize: 0)
{
    public override void Write(byte[] buffer, int offset, int count)
    {
        var some = 1 + (int)((count - 1) * switchboard.ShareWritten);
        switch (switchboard.Disk)
        {
            case DiskState.Full:
                base.Write(buffer, offset, some);
                switchboard.WritesRefused++;
                throw new IOException("No space left on device");
            case DiskState.AboutToTear when Name.EndsWith("journal", StringComparison.Ordinal):
                base.Write(buffer, offset, some);
                switchboard.Disk = DiskState.Sound;
                Process.GetCurrentProcess().Kill();
                Thread.Sleep(Timeout.Infinite);
                break;
            default:
                base.Write(buffer, offset, count);
                break;
        }
    }
}
