package io.polyhold.json;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.List;

/** An element that counts its closes. In JSON it is its name. */
final class Resource implements AutoCloseable, Comparable<Resource> {
  static final List<Resource> CREATED = new ArrayList<>();

  /** The name of a resource whose {@code close()} throws. */
  static final String STUCK = "stuck";

  @JsonValue final String name;
  private int closes;

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  Resource(String name) {
    this.name = name;
    CREATED.add(this);
  }

  /** Returns how often each resource was closed, in order of creation. */
  static List<Integer> closes() {
    return CREATED.stream().map(resource -> resource.closes).toList();
  }

  @Override
  public void close() {
    closes++;
    if (name.equals(STUCK)) {
      throw new IllegalStateException(STUCK);
    }
  }

  @Override
  public int compareTo(Resource other) {
    return name.compareTo(other.name);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Resource resource && name.equals(resource.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
