using System.Runtime.InteropServices;
using Apa10x.Dpi;

namespace Apa10x.Benchmarks;

/// <summary>Two pictures in ordinary memory, each at the start of a page as the kernel's are.</summary>
internal sealed class MemoryScreen(DpiMode mode) : IScreen
{
    private const int Page = 4096;

    private readonly Memory<uint>[] _pictures = new Memory<uint>[2];

    public string Name => "memory";

    public DpiMode Mode => mode;

    public int Shown { get; private set; }

    public int CreatePictures()
    {
        int length = mode.Width * mode.Height;
        for (int index = 0; index < _pictures.Length; index++)
        {
            uint[] memory = GC.AllocateArray<uint>(length + Page, pinned: true);
            int start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) & (Page - 1)) / sizeof(uint);
            _pictures[index] = memory.AsMemory(start, length);
        }

        return mode.Width;
    }

    public Span<uint> GetPicture(int index) => _pictures[index].Span;

    public void Start(int index) => Shown = index;

    public void Flip(int index) => Shown = index;

    public void WaitForFlip()
    {
        // Waiting for the display takes no processor time, and is not what is measured.
    }

    public void Dispose()
    {
        // The pictures are plain memory.
    }
}
