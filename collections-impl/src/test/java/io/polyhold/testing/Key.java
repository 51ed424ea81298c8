package io.polyhold.testing;

/** A map key that reports every call to its {@link Census}. Its hash codes collide on purpose. */
public record Key(Census census, int value) implements Comparable<Key> {
  @Override
  public int compareTo(Key other) {
    census.called(Census.Call.COMPARE, this);
    return Integer.compare(value, other.value);
  }

  @Override
  public boolean equals(Object other) {
    census.called(Census.Call.EQUALS, this);
    return other instanceof Key that && value == that.value;
  }

  @Override
  public int hashCode() {
    census.called(Census.Call.HASH_CODE, this);
    return value & 1;
  }

  @Override
  public String toString() {
    return "k" + value;
  }
}
