// Runner TESTS.dll CATEGORY: runs one category of tests in this process.
// It serves where "dotnet test" cannot, as under qemu-user.
using System.Runtime.Loader;
using Xunit.Runners;

string assembly = Path.GetFullPath(args[0]);
AssemblyLoadContext.Default.Resolving += (context, name) =>
{
    string path = Path.Combine(Path.GetDirectoryName(assembly)!, name.Name + ".dll");
    return File.Exists(path) ? context.LoadFromAssemblyPath(path) : null;
};

var completion = new TaskCompletionSource<ExecutionCompleteInfo>();
var runner = AssemblyRunner.WithoutAppDomain(assembly);
runner.TestCaseFilter = test =>
    test.Traits.TryGetValue("Category", out List<string>? categories) && categories.Contains(args[1]);
runner.OnTestFailed = test =>
    Console.WriteLine($"{test.TestDisplayName}: {test.ExceptionMessage}\n{test.ExceptionStackTrace}");
runner.OnErrorMessage = error => completion.TrySetException(new InvalidOperationException(error.ExceptionMessage));
runner.OnExecutionComplete = result => completion.TrySetResult(result);
runner.Start();

ExecutionCompleteInfo total = await completion.Task;
int passed = total.TotalTests - total.TestsFailed - total.TestsSkipped;
Console.WriteLine($"{passed} passed, {total.TestsFailed} failed, {total.TestsSkipped} skipped");
return total is { TotalTests: > 0, TestsFailed: 0, TestsSkipped: 0 } ? 0 : 1;
