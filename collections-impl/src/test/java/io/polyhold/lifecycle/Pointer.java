package io.polyhold.lifecycle;

import io.polyhold.api.Clonable;
import io.polyhold.api.Counterparts;
import io.polyhold.api.Relinkable;

/** Equal by the identity of its target, which relinking changes. */
final class Pointer implements Clonable<Pointer>, Relinkable {
  Object target;

  Pointer(Object target) {
    this.target = target;
  }

  @Override
  public Pointer copy() {
    return new Pointer(target);
  }

  @Override
  public void relink(Counterparts copies) {
    target = copies.of(target);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Pointer that && target == that.target;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(target);
  }
}
