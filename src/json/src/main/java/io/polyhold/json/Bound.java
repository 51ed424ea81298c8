package io.polyhold.json;

/**
 * A capacity or an array's fixed size. It travels beside the elements, as in {@code
 * {"capacity":3,"elements":[1,2]}}.
 *
 * @param name {@link #CAPACITY} or {@link #FIXED_SIZE}
 * @param value the number of elements that it allows
 */
public record Bound(String name, int value) {
  /** The name of the bound of a container that evicts. */
  public static final String CAPACITY = "capacity";

  /** The name of an array's bound. */
  public static final String FIXED_SIZE = "fixedSize";

  /** The name of the elements beside a bound. */
  public static final String ELEMENTS = "elements";

  /** The way out for malformed input. */
  public static final String FORM =
      "give \"elements\" and one integer, \"capacity\" or \"fixedSize\"";

  /** Rejects a capacity that no container can have. */
  public Bound {
    if (name.equals(CAPACITY) && value < 1) {
      throw new IllegalArgumentException("A capacity must be 1 or more, not " + value);
    }
  }

  /** Returns whether a name is that of a bound. */
  public static boolean isName(String name) {
    return name.equals(CAPACITY) || name.equals(FIXED_SIZE);
  }

  boolean isCapacity() {
    return name.equals(CAPACITY);
  }

  void checkAllows(int size) {
    if (isCapacity() ? size > value : size != value) {
      throw Refusals.wrongSize(size, this);
    }
  }
}
