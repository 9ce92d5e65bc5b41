using System.Buffers;

namespace NomCloud.Matching;

/// <summary>
/// A command as a journal stores it: version, revision of the rules, kind, whether a participant sent it, time, and
/// then the kind's fields. Version 1 has no revision, and means the first. Each record stands alone. An instance only
/// shares names between the commands it reads, and is not thread-safe.
/// </summary>
public sealed class CommandCodec
{
    public const int Version = 2;

    private readonly Interner interner = new();

    public static void Write(in EngineCommand command, IBufferWriter<byte> output)
    {
        var writer = new ByteWriter(output);
        writer.Whole(Version);
        writer.Whole(command.RulesRevision);
        writer.Whole((int)command.Kind);
        writer.Flag(command.FromParticipant);
        writer.Whole(command.Ticks);
        WriteFields(command, ref writer);
        writer.Flush();
    }

    /// <exception cref="InvalidDataException">The bytes are not exactly one command of a known version.</exception>
    public EngineCommand Read(ReadOnlySpan<byte> record)
    {
        var reader = new ByteReader(record, interner);
        var version = reader.Whole();
        if (version is < 1 or > Version)
        {
            throw new InvalidDataException(
                $"A command is stored in version {version}, and this build reads up to version {Version}.");
        }

        reader.Version = (int)version;
        var revision = version == 1 ? RulesRevisions.First : ByteReader.RulesRevision(reader.Whole());
        var (kind, fromParticipant, ticks) = (reader.Choice<CommandKind>(), reader.Flag(), reader.Time());
        var command = ReadFields(kind, ref reader);
        reader.End();
        return command with { FromParticipant = fromParticipant, Ticks = ticks, RulesRevision = revision };
    }

    private static void WriteFields(in EngineCommand command, ref ByteWriter writer)
    {
        switch (command.Kind)
        {
            case CommandKind.Tick:
                break;
            case CommandKind.Order:
                writer.Text(command.Id.Text);
                writer.Series(command.Series);
                writer.Terms(command.Terms);
                WriteQuantityAndLimit(command, ref writer);
                break;
            case CommandKind.Cancel or CommandKind.Replace:
                writer.Text(command.Participant);
                writer.Text(command.Id.Text);
                writer.Text(command.RequestId);
                WriteQuantityAndLimit(command, ref writer);
                writer.Json(command.Stated);
                break;
            case CommandKind.Quote or CommandKind.AwayQuote:
                writer.Text(command.Participant ?? command.Source);
                writer.Series(command.Series);
                writer.Quote(command.Quote);
                break;
            case CommandKind.UnderlyingQuote:
                writer.Text(command.Source);
                writer.Price(command.Quote.Bid ?? default);
                writer.Price(command.Quote.Ask ?? default);
                break;
            default:
                writer.Json(command.Instruction);
                break;
        }
    }

    private static EngineCommand ReadFields(CommandKind kind, ref ByteReader reader) => kind switch
    {
        CommandKind.Tick => default,
        CommandKind.Order => EngineCommand.Order(
            reader.Text(), reader.Series(), reader.Terms(), reader.Int(int.MinValue), Limit(ref reader)),
        CommandKind.Cancel or CommandKind.Replace => ReadAmendment(kind, ref reader),
        CommandKind.Quote => EngineCommand.MarketMakerQuote(reader.Name(), reader.Series(), reader.Quote()),
        CommandKind.AwayQuote => EngineCommand.AwayQuote(reader.Name(), reader.Series(), reader.Quote()),
        CommandKind.UnderlyingQuote => EngineCommand.UnderlyingQuote(reader.Name(), reader.Price(), reader.Price()),
        _ => EngineCommand.Of(
            reader.Record(Instruction.Types[kind]) as Instruction
                ?? throw ByteReader.Damaged("a command is empty")),
    };

    private static EngineCommand ReadAmendment(CommandKind kind, ref ByteReader reader)
    {
        var (participant, id, requestId) = (reader.Name(), reader.Text(), reader.OptionalText());
        var (quantity, limit) = kind == CommandKind.Replace || reader.Version > 1
            ? (reader.Int(int.MinValue), Limit(ref reader))
            : (0, null);
        var stated = reader.Version > 1 ? reader.OptionalJson<StatedTerms>() : null;
        return kind == CommandKind.Cancel
            ? EngineCommand.Cancel(participant, id, requestId, stated, quantity)
            : EngineCommand.Replace(participant, id, requestId, quantity, limit, stated);
    }

    private static void WriteQuantityAndLimit(in EngineCommand command, ref ByteWriter writer)
    {
        writer.Whole(command.Quantity);
        writer.Flag(command.Limit is not null);
        if (command.Limit is { } limit)
        {
            writer.Price(limit);
        }
    }

    private static Price? Limit(ref ByteReader reader) => reader.Flag() ? reader.Price() : null;
}
