extern alias generator;

using System.Reflection;
using Emitter = generator::Apa10x.Generators.Kernels;

namespace Apa10x.Tests.Simd;

/// <summary>Reaches one path's loop in a generated kernel, past the dispatcher.</summary>
internal static class VectorBodies
{
    private const BindingFlags Any = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private delegate ref byte GetTables();

    public static TBody Find<TBody>(string kernel, SimdPath path)
        where TBody : Delegate => FindMethod<TBody>(kernel, $"Run{path}");

    /// <summary>Gives the tables of a built-in encoder's kernel for RGB order.</summary>
    public static ref byte FindTables(string kernel) => ref FindMethod<GetTables>(kernel, "get_Tables")();

    /// <summary>Gives the fewest pixels for which the dispatcher takes a fused kernel's 512-bit loop.</summary>
    public static int CountAvx512Pixels(KernelShape shape)
    {
        var step = new Emitter.Step(
            new(shape.Slots, shape.Stride, shape.ChannelCount, (generator::Apa10x.LevelSource)shape.Level),
            Emitter.InstructionSet.All.Single(set => set.IsAvx512));
        return step.Pixels + step.SparePixels;
    }

    private static TBody FindMethod<TBody>(string kernel, string name)
        where TBody : Delegate =>
        typeof(KernelCatalog).GetNestedType(kernel, Any)!.GetMethod(name, Any)!.CreateDelegate<TBody>();
}
