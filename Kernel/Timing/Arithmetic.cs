namespace Apa10x;

internal static class Arithmetic
{
    public static int Gcd(int a, int b) => b == 0 ? a : Gcd(b, a % b);

    public static long DivideUp(long value, long divisor) => (value + divisor - 1) / divisor;
}
