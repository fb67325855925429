using System.Collections;

namespace Apa10x.Generators;

/// <summary>An array that compares by content, so that the pipeline can tell an unchanged step.</summary>
internal sealed class EquatableArray<T>(IEnumerable<T> items) : IReadOnlyCollection<T>
{
    private readonly T[] _items = [.. items];

    public int Count => _items.Length;

    public override bool Equals(object? obj) => obj is EquatableArray<T> other && _items.SequenceEqual(other._items);

    public override int GetHashCode() => _items.Length;

    public IEnumerator<T> GetEnumerator() => _items.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
