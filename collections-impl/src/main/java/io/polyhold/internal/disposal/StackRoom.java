package io.polyhold.internal.disposal;

/** Finds out whether this thread's stack has room left, by using it up in a harmless way. */
final class StackRoom {
  /** At least 3 KB: enough for our own frames, and for a nested owner to queue its elements. */
  static final int LITTLE = 16;

  /** At least 64 KB, for elements whose {@code close()} does real work. */
  static final int AMPLE = 320;

  private StackRoom() {}

  /** Throws a {@link StackOverflowError} unless there is so much room. */
  static void require(int amount) {
    var unused = descend(amount, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  }

  static boolean has(int amount) {
    try {
      require(amount);
      return true;
    } catch (StackOverflowError full) {
      return false;
    }
  }

  /** Each argument is needed after the call, so that a compiled frame is large too. */
  private static long descend(
      int frames,
      long a,
      long b,
      long c,
      long d,
      long e,
      long f,
      long g,
      long h,
      long i,
      long j,
      long k,
      long l,
      long m,
      long n,
      long o,
      long p) {
    if (frames == 0) {
      return a;
    }
    long sum = descend(frames - 1, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, a);
    sum = (((sum * a + b) * c + d) * e + f) * g + h;
    return (((sum * i + j) * k + l) * m + n) * o + p;
  }
}
