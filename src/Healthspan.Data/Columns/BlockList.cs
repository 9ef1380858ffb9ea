namespace Healthspan.Data.Columns;

/// <summary>A list that grows by adding blocks, so that a long column leaves no outgrown copies behind.</summary>
internal sealed class BlockList<T>
    where T : unmanaged
{
    private const int SmallestBlock = 64, LargestBlock = 1 << 16;

    private readonly List<T[]> full = [];
    private T[] block = [];
    private int used, inFull;

    public int Count => inFull + used;

    public void Add(T value)
    {
        if (used == block.Length)
            Grow();
        block[used++] = value;
    }

    /// <summary>The values in one array. The list is left empty.</summary>
    public T[] Finish()
    {
        var all = GC.AllocateUninitializedArray<T>(Count);
        int at = 0;
        foreach (var part in full)
        {
            part.CopyTo(all, at);
            at += part.Length;
        }
        Array.Copy(block, 0, all, at, used);
        full.Clear();
        (block, used, inFull) = ([], 0, 0);
        return all;
    }

    private void Grow()
    {
        full.Add(block);
        inFull += used;
        (block, used) = (GC.AllocateUninitializedArray<T>(Math.Clamp(inFull, SmallestBlock, LargestBlock)), 0);
    }
}
