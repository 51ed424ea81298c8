package io.polyhold.internal.unsealed;

import io.polyhold.internal.view.CollectionOwner;

/** Stands for {@link CollectionOwner} in a container that is not public. */
public non-sealed interface UnsealedCollectionOwner<E> extends CollectionOwner<E> {}
