package io.polyhold.internal.unsealed;

import io.polyhold.internal.view.AbstractMapView;
import io.polyhold.internal.view.MapOwner;

/** The superclass of a map that is not public. */
public abstract non-sealed class UnsealedMapOwner<K, V> extends AbstractMapView<K, V>
    implements MapOwner<K, V> {
  protected UnsealedMapOwner() {}
}
