using System.Text;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Journal;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.ExchangeWide;

/// <summary>Journals each row of the shared table in turn, and adds what this engine has to tell.</summary>
internal sealed partial class SharedTableSync(
    SharedTable table, SharedState state, Sequencer sequencer, JournalClock clock, ILogger logger)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(1);
    private readonly CommandReader reader = new();

    public Outage Outage { get; } = new("The exchange-wide table", logger);

    public int Backlog => state.Backlog;

    /// <summary>
    /// Today's closure, if one was declared while this engine was down. The book takes a closure only before its day,
    /// so it has to be journaled before the engine's time moves.
    /// </summary>
    public async Task<Batch?> MissedClosureAsync(CancellationToken stop)
    {
        Batch? missed = null;
        var closure = new CloseDay(EasternTime.DateOf(clock.Peek()));
        if (clock.Now == default || EasternTime.DateOf(clock.Now) == closure.Date)
        {
            return null;
        }

        await TryAsync(
            async () =>
            {
                for (var row = state.Row; await table.ReadAsync(row, stop) is [_, ..] commands;)
                {
                    row += commands.Count;
                    if (commands.Select(Read).Contains(closure))
                    {
                        missed ??= Batch.From(SharedState.SenderName).Add(EngineCommand.Of(closure));
                    }
                }
            },
            stop);
        return missed;
    }

    /// <summary>Journals all that was missed, unless Storage does not answer.</summary>
    public Task CatchUpAsync(CancellationToken stop) =>
        Outage.IsOn ? Task.CompletedTask : TryAsync(() => ReceiveAsync(stop), stop);

    public async Task RunAsync(CancellationToken stop)
    {
        while (true)
        {
            await TryAsync(() => ExchangeAsync(stop), stop);
            using var pause = CancellationTokenSource.CreateLinkedTokenSource(stop);
            pause.CancelAfter(!Outage.IsOn ? LookEvery : Outage.Pause < LongestPause ? Outage.Pause : LongestPause);
            await state.Grown.UntilAsync(() => state.Backlog > 0 && !Outage.IsOn, pause.Token)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            stop.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Gives a table that is working the time to take what is left, which else waits for a start.</summary>
    public async ValueTask DrainAsync(CancellationToken outOfTime)
    {
        while (state.Backlog > 0 && !Outage.IsOn && !outOfTime.IsCancellationRequested)
        {
            await Task.Delay(LookEvery / 10, CancellationToken.None);
        }
    }

    private async Task TryAsync(Func<Task> call, CancellationToken stop)
    {
        try
        {
            await call();
            Outage.Worked();
        }
        catch (Exception error) when (!stop.IsCancellationRequested)
        {
            Outage.Failed(error);
        }
    }

    // Reading comes first, so a command that was added without our hearing of it is not added again.
    private async Task ExchangeAsync(CancellationToken stop)
    {
        await ReceiveAsync(stop);
        if (state.OldestUnsent(SharedTable.MostAddedAtOnce) is [_, ..] unsent)
        {
            await table.TryAddAsync(state.Row, unsent, stop);
        }
    }

    private async Task ReceiveAsync(CancellationToken stop)
    {
        for (var more = true; more;)
        {
            var commands = new Queue<SharedCommand>(await table.ReadAsync(state.Row, stop));
            more = commands.Count == SharedTable.MostReadAtOnce;
            while (commands.Count > 0)
            {
                using var done = await sequencer.SubmitAsync(NextBatch(commands));
                ReportRefusals(done);
            }
        }
    }

    // A row that is this engine's own, or is void, is journaled as a tick.
    private Batch NextBatch(Queue<SharedCommand> commands)
    {
        var (done, latest) = state.Copy();
        var batch = Batch.From(SharedState.SenderName);
        for (var row = state.Row + 1; !batch.IsFull && commands.TryPeek(out var shared); row++)
        {
            if (Read(shared) is not { } instruction)
            {
                return batch.Count > 0 ? batch : throw SharedTable.Unreadable(row);
            }

            var runs = !done.Contains(shared.Id) && !shared.IsOvertaken(latest);
            var left = shared.IsRepeat(latest)
                ? Sharing.AsRepeat(instruction)
                : Sharing.NoLaterThan(instruction, EasternTime.Of(clock.Peek()));
            batch.Add(
                runs && left is not null ? EngineCommand.Of(left) : EngineCommand.Tick(default),
                SharedState.NoteOfRow(row, shared.Id, runs ? shared : null));
            if (runs)
            {
                shared.RecordIn(latest);
            }

            commands.Dequeue();
        }

        return batch;
    }

    private Instruction? Read(SharedCommand shared) =>
        reader.TryRead(Encoding.UTF8.GetBytes(shared.Command), out var command, out _) ? command.Instruction : null;

    private void ReportRefusals(Batch batch)
    {
        for (var index = 0; index < batch.Count; index++)
        {
            // A resume with no time ended nothing where it was given either.
            var matters = batch[index].Command.Instruction is not ResumeTrading { From: null, Until: null };
            foreach (ref readonly var e in batch.EventsOf(index))
            {
                if (e.Kind == EventKind.Rejected && matters)
                {
                    LogRefused(e.Command, e.Message);
                }
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "An exchange-wide command was refused here: {Command}. {Why}")]
    private partial void LogRefused(CommandKind command, string? why);
}
