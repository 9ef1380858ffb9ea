namespace Healthspan.Data.Columns;

/// <summary>A column that its file stores as text. Its numbers have a decimal point unless <see cref="NumberStyle"/> finds otherwise.</summary>
internal sealed class TextColumn : Column
{
    private readonly CellStore store;
    private readonly int[] codes;
    private readonly CellValue[] entries;
    private string?[]? texts;
    private double[]? numbers;

    public TextColumn(string name, string? label, CellStore store)
        : base(name, label)
    {
        this.store = store;
        codes = store.FinishCodes();
        entries = new CellValue[store.EntryCount];
        for (int i = 0; i < entries.Length; i++)
        {
            entries[i] = CellValue.Of(store.Entry(i));
            if (entries[i].IsFalseZero)
                (entries[i], HasFalseZeros) = (new CellValue(0, 0, CellKind.Number), true);
        }
    }

    /// <summary>The cells other than plain whole numbers; most repeats are left out.</summary>
    public ReadOnlySpan<CellValue> Entries => entries;

    public bool HasFalseZeros { get; }

    public bool HasWholeNumbers => codes.AsSpan().ContainsAnyInRange(0, int.MaxValue);

    public bool IsBlank => entries.Length == 1 && !HasWholeNumbers;

    public bool IsUtf8 => store.IsUtf8;

    public bool HasDecimalComma { get; set; }

    /// <summary>Why the column's numbers cannot be known, if they cannot. Its text can still be used.</summary>
    public InputException? Ambiguity { get; set; }

    public override double[] Numbers => numbers ??= Ambiguity is null ? Decode() : throw Ambiguity;

    public override CellKind Kind(int row) => codes[row] >= 0 || !double.IsNaN(Number(~codes[row])) ? CellKind.Number : entries[~codes[row]].Otherwise;

    public override string Text(int row)
    {
        int entry = ~codes[row];
        if (entry < 0)
            return NumberColumn.Format(codes[row]);
        texts ??= new string?[entries.Length];
        return texts[entry] ??= entries[entry].Otherwise == CellKind.Number ? "0" : store.Text(entry);
    }

    /// <summary>The first row whose entry passes the test, or -1.</summary>
    public int FindRow(Func<CellValue, bool> test) => Array.FindIndex(codes, code => code < 0 && test(entries[~code]));

    private double Number(int entry) => HasDecimalComma ? entries[entry].WithComma : entries[entry].WithPoint;

    private double[] Decode()
    {
        double[] values = GC.AllocateUninitializedArray<double>(codes.Length);
        for (int row = 0; row < values.Length; row++)
            values[row] = codes[row] >= 0 ? codes[row] : Number(~codes[row]);
        return values;
    }
}
