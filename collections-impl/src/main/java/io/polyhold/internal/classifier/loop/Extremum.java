package io.polyhold.internal.classifier.loop;

import org.jspecify.annotations.Nullable;

/** The position of the least or the greatest value that a search has seen so far. */
public final class Extremum {
  /**
   * XORed into each {@linkplain #rankOf rank}, so that the best value always has the lowest rank:
   * zero in a search for the least value, and all ones in a search for the greatest.
   */
  final long flip;

  /** The flipped rank of the best value so far. It starts above the rank of any double. */
  public long rank = Long.MAX_VALUE;

  public @Nullable SegmentContents segment;
  public int index;

  private Extremum(long flip) {
    this.flip = flip;
  }

  public static Extremum least() {
    return new Extremum(0);
  }

  public static Extremum greatest() {
    return new Extremum(-1);
  }

  /**
   * Returns a value's rank: a long that sorts as {@link Double#compare} does, but is cheaper to
   * compare.
   */
  public static long rankOf(double value) {
    long bits = Double.doubleToLongBits(value);
    return bits ^ ((bits >> 63) >>> 1);
  }

  /** Returns the value that has a rank. */
  public static double valueOf(long rank) {
    return Double.longBitsToDouble(rank ^ ((rank >> 63) >>> 1));
  }

  /**
   * Returns a bound for a quick test: a value cannot beat a rank if it is at least this bound, once
   * it has been multiplied by the {@link #sign}. Whatever else passes the test needs its rank
   * compared.
   */
  static double boundOf(long flippedRank) {
    // -0.0 is not less than 0.0, but beats it.
    return flippedRank == 0 ? Double.MIN_VALUE : valueOf(flippedRank);
  }

  double sign() {
    return flip == 0 ? 1 : -1;
  }
}
