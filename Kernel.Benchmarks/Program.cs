using Apa10x.Benchmarks;
using Apa10x.Benchmarks.Network;

switch (args)
{
    case [] or ["--quick"] or ["--dry"]:
        ReportCommand.Run(args is [string flag] ? Enum.Parse<Mode>(flag[2..], ignoreCase: true) : Mode.Full);
        return 0;
    case [Suite.Verb, string mode, string resultsFile]:
        Suite.RunHere(Enum.Parse<Mode>(mode), resultsFile);
        return 0;
    case ["--network", string text] when double.TryParse(text, out double seconds):
        Console.WriteLine(NetworkBenchmark.Run(TimeSpan.FromSeconds(seconds)));
        return 0;
    default:
        Console.Error.WriteLine("""
            Usage: dotnet run --project Kernel.Benchmarks -c Release [-- OPTION]
              (none)             Everything. Rewrites the figures in docs/ and README.md.
              --quick            The main cases, in under 3 minutes. Writes to artifacts/benchmarks/.
              --dry              Each case once, to check that the baselines give our bytes.
              --network SECONDS  Only the network receiver, with its main cases this long. Prints the tables.
            """);
        return 2;
}
