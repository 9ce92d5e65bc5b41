using System.Buffers;

namespace NomCloud.Matching;

/// <summary>
/// Writes commands as the JSON Lines that <see cref="CommandReader"/> reads. Who sent a command is not part of that
/// format, so a replay takes each as an operator's. Not thread-safe.
/// </summary>
public sealed class CommandWriter
{
    private readonly JsonLine line = new();

    public void Write(in EngineCommand command, IBufferWriter<byte> output)
    {
        line.Begin(command.Ticks, Names.Of(command.Kind));
        if (command.Instruction is { } instruction)
        {
            line.Fields(instruction);
        }
        else
        {
            line.Text("id"u8, command.Id.Text);
            line.Text("series"u8, command.Series == default ? null : command.Series.ToString());
            line.Text("participant"u8, command.Participant);
            WriteRest(command);
        }

        line.Number("rulesRevision"u8, command.RulesRevision);
        line.End(output);
    }

    private void WriteAmendment(in EngineCommand command)
    {
        if (command.Quantity != 0)
        {
            line.Number("quantity"u8, command.Quantity);
        }

        if (command.Stated is { } stated)
        {
            line.Fields(stated);
        }
    }

    private void WriteRest(in EngineCommand command)
    {
        switch (command.Kind)
        {
            case CommandKind.Order:
                line.Choice<Side>("side"u8, command.Terms.Side);
                line.Number("quantity"u8, command.Quantity);
                line.Price("price"u8, command.Limit);
                line.Terms(command.Terms);
                break;
            case CommandKind.Cancel:
                line.Text("requestId"u8, command.RequestId);
                WriteAmendment(command);
                break;
            case CommandKind.Replace:
                line.Text("newId"u8, command.RequestId);
                line.Price("price"u8, command.Limit);
                WriteAmendment(command);
                break;
            case CommandKind.Quote or CommandKind.AwayQuote:
                line.Text("exchange"u8, command.Kind == CommandKind.AwayQuote ? command.Source : null);
                line.Quote(command.Quote);
                break;
            case CommandKind.UnderlyingQuote:
                line.Text("underlying"u8, command.Source);
                line.Price("bid"u8, command.Quote.Bid);
                line.Price("ask"u8, command.Quote.Ask);
                break;
        }
    }
}
