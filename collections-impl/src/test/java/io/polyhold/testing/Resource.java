package io.polyhold.testing;

import io.polyhold.api.Clonable;
import io.polyhold.api.Counterparts;
import io.polyhold.api.Relinkable;

/** An element that reports every call to its {@link Census}. Its hash codes collide on purpose. */
public class Resource
    implements AutoCloseable, Clonable<Resource>, Relinkable, Comparable<Resource> {
  public final int key;
  public int closes;
  public int relinks;

  /** References that are not owned. */
  public Resource target;

  public Object home;

  private final Census census;
  private final int id;

  Resource(Census census, int key) {
    this.census = census;
    this.key = key;
    this.id = census.made.size();
    census.made.add(this);
  }

  @Override
  public Resource copy() {
    census.called(Census.Call.COPY, this);
    Resource copy = census.make(key);
    copy.target = target;
    copy.home = home;
    return copy;
  }

  @Override
  public void relink(Counterparts copies) {
    census.called(Census.Call.RELINK, this);
    relinks++;
    target = copies.of(target);
    home = copies.of(home);
  }

  @Override
  public void close() {
    closes++;
    census.closed.add(this);
    census.called(Census.Call.CLOSE, this);
  }

  @Override
  public final int compareTo(Resource other) {
    census.called(Census.Call.COMPARE, this);
    return Integer.compare(key, other.key);
  }

  @Override
  public final boolean equals(Object other) {
    census.called(Census.Call.EQUALS, this);
    return other instanceof Resource that && key == that.key;
  }

  @Override
  public final int hashCode() {
    census.called(Census.Call.HASH_CODE, this);
    return key & 1;
  }

  /** Returns a map key that is as unreliable as a resource. */
  public Key mapKey() {
    return new Key(census, key);
  }

  @Override
  public final String toString() {
    return key + "#" + id;
  }

  /** A second class, so that classifiers have several segments. */
  public static final class Negative extends Resource {
    Negative(Census census, int key) {
      super(census, key);
    }
  }
}
