package io.polyhold.json;

import io.polyhold.sequence.OwningArray;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a property says about the way its containers will be read, which decides what must be
 * written with their elements.
 *
 * @param levels the property's class, then that of its contents, and so on; empty if unknown
 * @param merged whether the property is read into the container that it already has
 * @param neverRead whether the property is only written
 */
@SuppressWarnings("exports")
public record Declaration(List<Class<?>> levels, boolean merged, boolean neverRead) {
  /** For a container that is in no property. */
  public static final Declaration UNKNOWN = new Declaration(List.of(), false, false);

  /** Returns this for a container with a type id, which Jackson cannot read in a merge. */
  public Declaration unmerged() {
    return new Declaration(levels, false, neverRead);
  }

  /**
   * Returns the bound to write with a container, or null if its elements are enough.
   *
   * @param classKnown whether the reader gets the container's class from a type id or its caller
   * @param xml whether the format is XML, which cannot tell an object from an array
   * @throws IllegalArgumentException if a setting of the container would be lost
   */
  public @Nullable Bound boundToWrite(Object container, boolean classKnown, boolean xml) {
    if (neverRead || !Containers.isBuiltIn(container.getClass())) {
      return null;
    }
    // The level of this container is not known, so it gets what the most demanding one needs.
    List<Class<?>> candidates = levels.stream().filter(type -> type.isInstance(container)).toList();
    if (!classKnown
        && !candidates.isEmpty()
        && candidates.stream().noneMatch(Declaration::mayOwn)) {
      return null;
    }
    boolean kept = isMergedInto(container, candidates);
    if (!kept) {
      Containers.checkReproducible(container);
    }
    boolean byClass = classKnown || candidates.equals(List.of(container.getClass()));
    Bound bound = boundOf(container, byClass);
    // A reader would take the bound for an entry if it expects any map, or in XML for an element.
    boolean mistaken = container instanceof Map ? !byClass : xml;
    if (bound == null || !mistaken) {
      return bound;
    }
    if (kept) {
      return null;
    }
    throw container instanceof Map
        ? Refusals.hiddenCapacity(container.getClass())
        : Refusals.boundInXml(bound, container.getClass());
  }

  private static @Nullable Bound boundOf(Object container, boolean byClass) {
    BoundedKind<?> kind = BoundedKind.of(container.getClass());
    if (kind != null) {
      return new Bound(Bound.CAPACITY, kind.capacityOf(container));
    }
    return container instanceof OwningArray<?> array && !byClass
        ? new Bound(Bound.FIXED_SIZE, array.size())
        : null;
  }

  /** {@code Object} may be the erasure of a type variable that the reader binds to a container. */
  private static boolean mayOwn(Class<?> type) {
    return type == Object.class || Containers.isOwner(type);
  }

  /** A merge keeps the property's own container, but creates those that are nested in it. */
  private boolean isMergedInto(Object container, List<Class<?>> candidates) {
    return merged
        && levels.get(0).isInstance(container)
        && candidates.stream().skip(1).noneMatch(Containers::isOwner);
  }
}
