using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace NomCloud.Engine.Disk;

/// <summary>Puts a file in place so that a crash leaves the old one or the whole new one.</summary>
internal static class DurableFile
{
    public static void Write(string path, ReadOnlySpan<byte> content)
    {
        using var draft = Draft(path);
        draft.Write(content);
        Publish(draft, path);
    }

    public static string DraftPath(string path) => path + ".draft";

    public static FileStream Draft(string path) =>
        new(DraftPath(path), FileMode.Create, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);

    public static void Publish(FileStream draft, string path)
    {
        draft.Flush(flushToDisk: true);
        draft.Dispose();
        File.Move(draft.Name, path, overwrite: true);
        FlushFolder(Path.GetDirectoryName(path)!);
    }

    public static void Delete(string path)
    {
        if (File.Exists(path))
        {
            File.Delete(path);
            FlushFolder(Path.GetDirectoryName(path)!);
        }
    }

    /// <summary>Clears away what a crash left half written.</summary>
    public static void DeleteDrafts(string folder)
    {
        foreach (var draft in Directory.GetFiles(folder, "*.draft"))
        {
            File.Delete(draft);
        }
    }

    /// <summary>
    /// Asks Linux to begin storing the start of a file, so that its next flush has less to do. This waits for nothing
    /// and makes nothing durable, and it leaves any failure for that flush to report.
    /// </summary>
    public static void StartWriteBack(FileStream file, long through)
    {
        const uint startOnly = 2;
        if (OperatingSystem.IsLinux() && Environment.Is64BitProcess)
        {
            _ = SyncFileRange(file.SafeFileHandle, offset: 0, through, startOnly);
        }
    }

    // On Unix a new name is durable only once its folder is flushed, and .NET will not open a folder.
    private static void FlushFolder(string folder)
    {
        const int readOnly = 0;
        if (!OperatingSystem.IsWindows() && Open(Encoding.UTF8.GetBytes(folder + '\0'), readOnly) is >= 0 and var file)
        {
            using var handle = new SafeFileHandle(file, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "sync_file_range")]
    private static extern int SyncFileRange(SafeFileHandle file, long offset, long length, uint flags);
}
