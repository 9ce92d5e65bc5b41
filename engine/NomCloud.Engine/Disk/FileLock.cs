namespace NomCloud.Engine.Disk;

/// <summary>A lock on a file, which lasts until it is disposed or its process ends, however it ends.</summary>
internal static class FileLock
{
    private const string MountTable = "/proc/self/mounts";
    private static readonly string[] LocalOnly = ["nolock", "nobrl", "local_lock=all", "local_lock=flock"];

    private static readonly int HeldElsewhere =
        OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>Null if anyone holds it.</summary>
    public static FileStream? TryTake(string path) => TryOpen(path, FileAccess.Write, FileShare.None);

    /// <summary>Many may hold it so at once. Null while someone holds it alone.</summary>
    public static FileStream? TryShare(string path) => TryOpen(path, FileAccess.Read, FileShare.Read);

    public static bool IsHeld(string path)
    {
        using var taken = TryTake(path);
        return taken is null;
    }

    /// <summary>The mount option that keeps a folder's locks from other machines, or null.</summary>
    public static string? LocalOnlyOption(string folder) =>
        File.Exists(MountTable) ? LocalOnlyOption(folder, File.ReadLines(MountTable)) : null;

    public static string? LocalOnlyOption(string folder, IEnumerable<string> mounts) => mounts
        .Select(line => line.Split(' '))
        .Where(mount => mount.Length > 3
            && $"{folder}/".StartsWith(mount[1].Replace(@"\040", " ").TrimEnd('/') + '/', StringComparison.Ordinal))
        .OrderBy(mount => mount[1].Length)
        .LastOrDefault()?[3].Split(',').Intersect(LocalOnly).FirstOrDefault();

    private static FileStream? TryOpen(string path, FileAccess access, FileShare share)
    {
        try
        {
            return File.Open(path, FileMode.OpenOrCreate, access, share);
        }
        catch (IOException error) when (error.HResult == HeldElsewhere)
        {
            return null;
        }
    }
}
