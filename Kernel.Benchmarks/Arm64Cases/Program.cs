// Runs one warm frame of each case between the markers that ../arm64-model looks for, and prints the case's title.
// The arguments are the names of the cases to run. With none, all of them run.
using System.Runtime.InteropServices;
using Apa10x.Benchmarks;

string[] names = [.. TracedCase.All.Select(each => each.Name)];
if (args.Except(names).FirstOrDefault() is string unknown)
{
    Console.Error.WriteLine($"There is no case '{unknown}'. The cases are: {string.Join(' ', names)}.");
    return 2;
}

foreach (TracedCase traced in TracedCase.All.Where(each => args.Length == 0 || args.Contains(each.Name)))
{
    Trace(traced.Name, traced.Prepare());
    Console.WriteLine($"{traced.Name} {traced.Title}");
}

return 0;

// qemu logs a system call's path, so a call of access() puts a marker in its log.
static void Trace(string name, Frame frame)
{
    nint start = Marshal.StringToHGlobalAnsi($"case:{name}");
    nint stop = Marshal.StringToHGlobalAnsi("case:");
    frame(isWarmUp: true);
    frame(isWarmUp: true);

    // The first call looks the function up, which must not be traced.
    _ = Access(stop, mode: 0);
    _ = Access(start, mode: 0);
    frame(isWarmUp: false);
    _ = Access(stop, mode: 0);
}

[DllImport("libc", EntryPoint = "access")]
static extern int Access(nint path, int mode);
