namespace Apa10x.Tests.Support;

/// <summary>The category of the tests that run again on every SIMD path.</summary>
internal static class Category
{
    public const string Name = "Category";
    public const string EveryPath = "EveryPath";
}
