namespace Apa10x.Tests.Support;

/// <summary>Seeded damage to a file, for the tests of parsers.</summary>
internal static class Mutations
{
    /// <summary>Gives copies with up to three edits each: overwritten, dropped, doubled, inserted or cut off.</summary>
    /// <param name="original">The file.</param>
    /// <param name="count">The number of copies.</param>
    /// <param name="syntax">Bytes that mean something in its format, for the insertions.</param>
    public static IEnumerable<byte[]> Of(byte[] original, int count, byte[] syntax)
    {
        const int HeaderLength = 400;
        var random = new Random(7);
        for (int round = 0; round < count; round++)
        {
            byte[] file = original;
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(random.Next(2) == 0 ? file.Length : Math.Min(file.Length, HeaderLength));
                int end = Math.Min(file.Length, at + random.Next(12));
                file = random.Next(5) switch
                {
                    0 => [.. file[..at], .. Sample.Bytes(end - at, round), .. file[end..]],
                    1 => [.. file[..at], .. file[end..]],
                    2 => [.. file[..end], .. file[at..]],
                    3 => [.. file[..at], .. random.GetItems(syntax, random.Next(20)), .. file[at..]],
                    _ => file[..at],
                };
            }

            yield return file;
        }
    }

    /// <summary>Gives a copy for each byte in turn with that byte replaced, which leaves every offset valid.</summary>
    public static IEnumerable<byte[]> OfEachByte(byte[] original, byte value) => Enumerable.Range(0, original.Length)
        .Select(at => (byte[])[.. original[..at], value, .. original[(at + 1)..]]);

    /// <summary>Checks that each file is read or gets the expected error, and gives the number that got it.</summary>
    public static int CountRefused<TError>(IEnumerable<byte[]> files, Action<byte[]> read)
        where TError : Exception
    {
        int refused = 0;
        foreach ((int round, byte[] file) in files.Index())
        {
            Exception? error = Record.Exception(() => read(file));
            Assert.True(error is null or TError, $"Round {round}: {error}");
            refused += error is null ? 0 : 1;
        }

        return refused;
    }
}
