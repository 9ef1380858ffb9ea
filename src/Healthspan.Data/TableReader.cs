using Healthspan.Data.Files;
using Healthspan.Data.Formats;

namespace Healthspan.Data;

/// <summary>The one way in for every data file. Formats are told by content, and any number of threads may read at once.</summary>
internal static class TableReader
{
    /// <exception cref="InputException">The file is missing, empty, damaged or of a kind that cannot be read.</exception>
    public static Table Read(string path, ReadOptions options)
    {
        using var file = InputFile.Open(path, options);
        var table = ReadContent(file);
        return file.Packing is null ? table : table with { Format = $"{table.Format}, in {file.Packing}" };
    }

    /// <summary>The file's format and columns, with no rows. Only the start of the file is read.</summary>
    /// <inheritdoc cref="Read" path="/exception"/>
    public static Table ReadHeaders(string path, ReadOptions? options = null) => Read(path, (options ?? new ReadOptions()) with { HeadersOnly = true, Progress = null });

    private static Table ReadContent(InputFile file)
    {
        if (SasTransport.Recognises(file.Head))
            return SasTransport.Read(file);
        if (OtherFormats.Binary(file) is { } binary)
            throw file.Error(binary);

        file.ConvertToUtf8();
        if (OtherFormats.Text(file.Head) is { } text)
            throw file.Error(text);
        return LinkedMortality.Recognises(file) ? LinkedMortality.Read(file) : DelimitedText.Read(file);
    }
}
