package io.polyhold.internal.bulk;

/** A view of a concurrent owner, whose elements another owner must not take. */
public interface Lender {
  /** Returns the elements, with an ownership that knows only their rules. */
  OwnedStore<?> lent();
}
