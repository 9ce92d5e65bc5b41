using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace NomCloud.Testing;

/// <summary>
/// Keeps warnings and errors. With NOMCLOUD_TEST_LOG set to a file's path, it also appends them there.
/// </summary>
internal sealed class TestLog : ILoggerProvider
{
    private static readonly string? Echo = Environment.GetEnvironmentVariable("NOMCLOUD_TEST_LOG");
    private static readonly Lock Echoing = new();

    private readonly ConcurrentQueue<string> lines = [];
    private readonly ConcurrentQueue<string> fromFunctions = [];
    private readonly ConcurrentQueue<string> expected = [];

    public IReadOnlyCollection<string> Lines => lines;

    /// <summary>The Function App's warnings and errors that no test has said it expects.</summary>
    public IEnumerable<string> Unexpected =>
        fromFunctions.Where(line => !expected.Any(text => line.Contains(text, StringComparison.Ordinal)));

    /// <summary>Allows the warnings and errors that hold any of these texts.</summary>
    public void Expect(params string[] texts) => Array.ForEach(texts, expected.Enqueue);

    public ILogger CreateLogger(string categoryName) => new Logger(this, categoryName);

    public override string ToString() => string.Join(Environment.NewLine, lines);

    public void Dispose()
    {
    }

    private sealed class Logger(TestLog log, string category) : ILogger
    {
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
            log.lines.Enqueue(line);
            if (category.StartsWith("NomCloud.Functions", StringComparison.Ordinal)
                || category.EndsWith(".Invoker", StringComparison.Ordinal))
            {
                log.fromFunctions.Enqueue(line);
            }

            if (!string.IsNullOrEmpty(Echo))
            {
                lock (Echoing)
                {
                    File.AppendAllLines(Echo, [line]);
                }
            }
        }
    }
}
