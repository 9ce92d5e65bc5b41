using System.Diagnostics;

namespace NomCloud.Cli.Review;

/// <summary>One line of a terminal that shows how far a long step has come, and is wiped when the step ends.</summary>
/// <param name="terminal">Null shows nothing.</param>
internal sealed class ProgressBar(TextWriter? terminal, string step) : IProgress<double>, IDisposable
{
    private const int Width = 30;

    private static readonly TimeSpan BetweenFrames = TimeSpan.FromMilliseconds(200);

    private readonly Stopwatch sinceFrame = Stopwatch.StartNew();
    private int shown;

    public void Report(double value)
    {
        if (sinceFrame.Elapsed >= BetweenFrames)
        {
            sinceFrame.Restart();
            var frame = $"{step,-14} [{new string('#', (int)(Math.Min(value, 1) * Width)),-Width}] {value * 100,3:F0}%";
            terminal?.Write($"\r{frame}");
            shown = frame.Length;
        }
    }

    public void Dispose()
    {
        if (shown > 0)
        {
            terminal?.Write($"\r{new string(' ', shown)}\r");
        }
    }
}
