package io.polyhold.groovy;

/** An element that equals those of the same letter, and shows a "!" for each time it is closed. */
public final class Resource implements AutoCloseable, Comparable<Resource> {
  private final String name;
  private int closes;

  public Resource(String name) {
    this.name = name;
  }

  public String getLetter() {
    return name.substring(0, 1);
  }

  @Override
  public void close() {
    closes++;
  }

  @Override
  public int compareTo(Resource other) {
    return getLetter().compareTo(other.getLetter());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Resource that && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return getLetter().hashCode();
  }

  @Override
  public String toString() {
    return name + "!".repeat(closes);
  }
}
