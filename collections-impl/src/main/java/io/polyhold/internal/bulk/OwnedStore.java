package io.polyhold.internal.bulk;

import io.polyhold.internal.ownership.Ownership;
import java.util.Collection;

/** What stands behind a view: its elements as a plain collection, and their owner's books. */
public record OwnedStore<E>(Collection<E> store, Ownership ownership) {}
