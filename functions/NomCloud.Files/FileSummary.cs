namespace NomCloud.Files;

/// <summary>How one file was read, so that its user can see that it was read rightly.</summary>
/// <param name="Layout">The name of the layout that was recognized.</param>
/// <param name="Count">The fills or quotes that were read.</param>
/// <param name="Span">The first and last of their times.</param>
/// <param name="Zones">Each zone that a time was read in, with the reason.</param>
public sealed record FileSummary(
    string Name,
    string Layout,
    long Count,
    (DateTimeOffset First, DateTimeOffset Last)? Span,
    IReadOnlyList<ColumnRead> Columns,
    IReadOnlyList<string> Zones,
    IReadOnlyList<RowsPassedOver> PassedOver);

/// <param name="Rivals">Other headers of the file that the column could have had.</param>
public sealed record ColumnRead(string Name, string Header, IReadOnlyList<string> Rivals);

public sealed record RowsPassedOver(string What, long Count, long FirstLine);
