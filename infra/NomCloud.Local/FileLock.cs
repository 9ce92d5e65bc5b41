namespace NomCloud.Local;

/// <summary>A lock between processes. The operating system lets go of it however its holder ends.</summary>
internal static class FileLock
{
    /// <returns>Null while someone else holds the lock.</returns>
    public static IDisposable? TryTake(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (error.GetType() == typeof(IOException) && File.Exists(path))
        {
            return null;
        }
    }
}
