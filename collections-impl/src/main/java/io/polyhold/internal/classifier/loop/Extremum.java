package io.polyhold.internal.classifier.loop;

import org.jspecify.annotations.Nullable;

/** Where the least or the greatest value is, of those that a search has seen so far. */
public final class Extremum {
  /** All ones to reverse the order of the ranks, or else zero. */
  final long flip;

  /** Starts above the rank of any double. */
  long rank = Long.MAX_VALUE;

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

  /** Returns a number whose order is that of {@link Double#compare}, and is cheaper to compare. */
  static long rankOf(double value) {
    long bits = Double.doubleToLongBits(value);
    return bits ^ ((bits >> 63) >>> 1);
  }
}
