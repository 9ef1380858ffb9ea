namespace Healthspan.Data;

/// <summary>Reads a small text file, such as a study or a dictionary.</summary>
internal static class TextFile
{
    public static string Read(string path) => File.Exists(path)
        ? File.ReadAllText(path)
        : throw InputException.In(path, "there is no such file. Check its name and folder.");
}
