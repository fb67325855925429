using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Kernels;

/// <summary>Writes one SIMD path of a kernel.</summary>
internal interface IPathEmitter
{
    InstructionSet Set { get; }

    /// <summary>Gets the fewest pixels for which the dispatcher takes this path.</summary>
    int MinPixels { get; }

    /// <summary>Writes the statements of the path's method.</summary>
    void WriteBody();

    /// <summary>Writes the methods that those statements call.</summary>
    void WriteHelpers();
}
