namespace Apa10x.Tests.Support;

/// <summary>Keeps a committed file equal to the text that the code gives for it.</summary>
internal static class GeneratedFile
{
    private const string Update = "APA10X_UPDATE_DOCS";

    /// <summary>Fails if the file is out of date. With APA10X_UPDATE_DOCS=1, writes it again first.</summary>
    /// <param name="name">The file's path from the root of the repository.</param>
    /// <param name="text">What it must hold.</param>
    public static void AssertCurrent(string name, string text)
    {
        string path = Path.Combine(Workspace.Repository, name);
        text = text.ReplaceLineEndings("\n");
        if (Environment.GetEnvironmentVariable(Update) == "1")
        {
            File.WriteAllText(path, text);
        }

        Assert.True(File.ReadAllText(path) == text, $"{name} is out of date. Run the tests with {Update}=1.");
    }
}
