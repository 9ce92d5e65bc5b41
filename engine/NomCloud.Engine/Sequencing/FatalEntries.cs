using System.Globalization;
using System.Text;
using NomCloud.Engine.Disk;
using NomCloud.Matching;

namespace NomCloud.Engine.Sequencing;

/// <summary>
/// Journal entries on which the book threw before anyone had been told of them, and what every replay does there
/// instead, or one defect would fail every start. If the command threw, it is left out. If a timer threw, which any
/// later entry would fire as well, its class is closed first.
/// </summary>
internal sealed class FatalEntries
{
    private const int FormatVersion = 1;
    private readonly NumberedFiles leftOut;
    private readonly NumberedFiles closed;
    private readonly string failedPath;
    private volatile Dictionary<long, Mark> marks;

    public FatalEntries(string data)
    {
        leftOut = new NumberedFiles(data, "fatal", FormatVersion);
        closed = new NumberedFiles(data, "closed", FormatVersion);
        failedPath = Path.Combine(leftOut.Folder, "failed");
        marks = Read();
    }

    /// <summary>False in a standby, which cannot know what the active engine has acknowledged.</summary>
    public bool MayMark { get; set; }

    /// <summary>Whether this process has added a mark, so that a new start will get further.</summary>
    public bool HasMarked { get; private set; }

    public Mark? At(long sequence) => marks.GetValueOrDefault(sequence);

    /// <summary>False if the entry may have been acknowledged, or if this remedy has already failed.</summary>
    public bool TryMark(long sequence, bool replayed, Exception error)
    {
        var mark = At(sequence) ?? Mark.None;
        var remedy = (error as TimerException)?.Remedy;
        if (!MayMark || (replayed && sequence < FirstUnacknowledged())
            || (remedy is { } closing ? mark.Before.Contains(closing) : mark.IsLeftOut))
        {
            return false;
        }

        if (!replayed)
        {
            DurableFile.Write(failedPath, Encoding.ASCII.GetBytes($"{sequence}"));
        }

        if (remedy is { } added)
        {
            var lines = mark.Before.Append(added)
                .Select(each => $"{each.Ticks} {((CloseClass)each.Instruction!).Underlying}\n");
            DurableFile.Write(
                closed.PathOf(sequence), [.. closed.Title, .. Encoding.UTF8.GetBytes(string.Concat(lines))]);
        }
        else
        {
            DurableFile.Write(leftOut.PathOf(sequence), leftOut.Title);
        }

        return HasMarked = true;
    }

    /// <summary>The whole journal has been replayed, and what it gave is about to be sent.</summary>
    public void Settle() => DurableFile.Delete(failedPath);

    /// <summary>For a standby: takes in the marks that the active engine has added.</summary>
    /// <exception cref="InvalidOperationException">One is on an entry that has been run without it.</exception>
    public void Reload(long appliedThrough)
    {
        var found = Read();
        foreach (var (sequence, mark) in found.Where(pair => pair.Key <= appliedThrough))
        {
            if (At(sequence) is not { } known
                || (known.IsLeftOut, known.Before.Count) != (mark.IsLeftOut, mark.Before.Count))
            {
                throw new InvalidOperationException(
                    $"The active engine failed on journal entry {sequence}, which this standby has already run.");
            }
        }

        marks = found;
    }

    // From a failure until a start succeeds, nothing is acknowledged.
    private long FirstUnacknowledged() =>
        File.Exists(failedPath) ? Number(File.ReadAllText(failedPath)) : long.MaxValue;

    private Dictionary<long, Mark> Read()
    {
        var found = leftOut.Numbers().ToDictionary(sequence => sequence, _ => Mark.None with { IsLeftOut = true });
        foreach (var sequence in closed.Numbers())
        {
            using var reader = new StreamReader(closed.OpenRead(sequence));
            var closings = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split(' ') is [var ticks, var underlying]
                    ? EngineCommand.Of(new CloseClass(underlying)) with { Ticks = Number(ticks) }
                    : throw new InvalidDataException($"{closed.PathOf(sequence)} is damaged."));
            found[sequence] = new Mark([.. closings], found.ContainsKey(sequence));
        }

        return found;
    }

    private long Number(string text) => long.TryParse(text, CultureInfo.InvariantCulture, out var number)
        ? number
        : throw new InvalidDataException($"A mark in {leftOut.Folder} or {closed.Folder} is damaged.");

    /// <param name="Before">The commands that are run before the entry.</param>
    internal sealed record Mark(IReadOnlyList<EngineCommand> Before, bool IsLeftOut)
    {
        public static Mark None { get; } = new([], IsLeftOut: false);
    }
}
