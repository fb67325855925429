namespace Apa10x.Generators.Writing;

/// <summary>Breaks a statement or a signature that has no strings or comments in it.</summary>
internal static class LineWrapper
{
    private const string Indent = "    ";

    public static string Wrap(string code, int width)
    {
        if (code.Length <= width)
        {
            return code;
        }

        // First after the assignment, or failing that the opening parenthesis, and then at the operators.
        int assignment = code.IndexOf(" = ", StringComparison.Ordinal);
        bool isRef = code.StartsWith("ref ", StringComparison.Ordinal);
        int end = assignment >= 0 && !isRef ? assignment + 2 : code.IndexOf('(') + 1;
        string rest = code.Substring(end).TrimStart();
        return $"{code.Substring(0, end)}\n{Indent}{BreakOperands(rest, width - Indent.Length)}";
    }

    /// <summary>Breaks before the last OR, or after the last comma, that lies in the fewest parentheses.</summary>
    private static string BreakOperands(string code, int width)
    {
        if (code.Length <= width)
        {
            return code;
        }

        (int Space, int Depth) best = (Space: -1, Depth: int.MaxValue);
        int depth = 0;
        for (int i = 1; i < width; i++)
        {
            depth += code[i - 1] switch { '(' => 1, ')' => -1, _ => 0 };
            bool canBreak = code[i] == ' ' && (code[i - 1] == ',' || code[i + 1] == '|');
            if (canBreak && depth <= best.Depth)
            {
                best = (i, depth);
            }
        }

        return best.Space < 0
            ? code
            : $"{code.Substring(0, best.Space)}\n{Indent}{BreakOperands(code.Substring(best.Space + 1), width)}";
    }
}
