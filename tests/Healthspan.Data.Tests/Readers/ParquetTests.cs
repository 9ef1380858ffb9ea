using Healthspan.Data.Formats;

namespace Healthspan.Data.Tests.Readers;

public sealed class ParquetTests : ReaderTest
{
    [Fact]
    public async Task A_column_that_cannot_be_decoded_is_named_and_spoils_no_other()
    {
        using var stream = new MemoryStream();
        await ParquetFile.WriteAsync(Read("age,n\n0,61\n1,104\n"), _ => null, stream, CancellationToken.None);
        byte[] bytes = stream.ToArray();

        // The first column's page starts after the four bytes of PAR1.
        bytes.AsSpan(4, 8).Clear();
        Assert.Contains("column age: it is damaged", Refusal(bytes));
        Assert.Equal("n / 61 / 104", Show(Read(bytes, new ReadOptions { Columns = name => name == "n" })));
    }
}
