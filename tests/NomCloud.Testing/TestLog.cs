using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace NomCloud.Testing;

/// <summary>
/// Keeps warnings and errors. With NOMCLOUD_TEST_LOG set to a file's path, it also appends them there.
/// </summary>
internal sealed class TestLog : ILoggerProvider, ILogger
{
    private static readonly string? Echo = Environment.GetEnvironmentVariable("NOMCLOUD_TEST_LOG");
    private static readonly Lock Echoing = new();

    private readonly ConcurrentQueue<string> lines = [];

    public IReadOnlyCollection<string> Lines => lines;

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        if (!IsEnabled(logLevel))
        {
            return;
        }

        var line = $"{logLevel}: {formatter(state, exception)} {exception}".TrimEnd();
        lines.Enqueue(line);
        if (!string.IsNullOrEmpty(Echo))
        {
            lock (Echoing)
            {
                File.AppendAllLines(Echo, [line]);
            }
        }
    }

    public override string ToString() => string.Join(Environment.NewLine, lines);

    public void Dispose()
    {
    }
}
