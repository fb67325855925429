namespace Apa10x.Dpi;

/// <summary>A display output in its own mode, with two pictures of which it repeats one.</summary>
internal interface IScreen : IDisposable
{
    string Name { get; }

    DpiMode Mode { get; }

    /// <summary>Gets when the last flip happened. Where the driver counts no frames, its frame stays 0.</summary>
    FlipTime LastFlip => default;

    /// <summary>Makes pictures 0 and 1, and gives the pixels from one of their lines to the next.</summary>
    int CreatePictures();

    /// <summary>Gives a picture's memory, which is slow to read.</summary>
    Span<uint> GetPicture(int index);

    /// <summary>Takes the output over, with one picture on it.</summary>
    void Start(int index);

    /// <summary>Asks for a picture to be shown from the next frame on.</summary>
    void Flip(int index);

    /// <summary>Waits until the last flip has happened, so that the other picture may be drawn on.</summary>
    void WaitForFlip();
}

/// <summary>The start of a frame, as the display's interrupt has counted and timed it.</summary>
internal readonly record struct FlipTime(uint Frame, long Microseconds);
