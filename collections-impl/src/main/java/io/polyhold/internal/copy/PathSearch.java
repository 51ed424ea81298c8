package io.polyhold.internal.copy;

import io.polyhold.api.Owned;
import io.polyhold.api.OwningMultimap;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Structure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the path to an object that was refused after the walk had left it. Searching the originals
 * after a refusal spares every successful copy the cost of remembering where each object was.
 */
final class PathSearch {
  /**
   * An object, its holder, and its index among that holder's parts, which {@code names} describes.
   */
  private record Node(Object value, @Nullable Node holder, IntFunction<String> names, int part) {}

  private record Parts(List<?> values, IntFunction<String> names) {
    static final Parts NONE = new Parts(List.of(), part -> "");
  }

  private PathSearch() {}

  /** Returns the steps of a shortest path, innermost first, or none if there is no path. */
  static List<String> find(Object root, Object wanted, Predicate<Object> isShared) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Node> pending = new ArrayDeque<>(List.of(new Node(root, null, part -> "", 0)));
    for (Node node = pending.poll(); node != null; node = pending.poll()) {
      if (node.value() == wanted) {
        return Stream.iterate(node, Objects::nonNull, Node::holder)
            .map(step -> step.names().apply(step.part()))
            .toList();
      }
      Parts parts = isShared.test(node.value()) ? Parts.NONE : partsOf(node.value());
      for (int i = 0; i < parts.values().size(); i++) {
        Object part = parts.values().get(i);
        if (part != null && seen.add(part)) {
          pending.add(new Node(part, node, parts.names(), i));
        }
      }
    }
    return List.of();
  }

  private static Parts partsOf(Object value) {
    try {
      if (PartCopier.isOwner(value)) {
        return elementsOf(value);
      } else if (BuiltInRules.copierFor(value.getClass(), true) instanceof Structure general) {
        Structure structure = general.forClass(value.getClass());
        return new Parts(
            Arrays.asList(structure.partsOf(value)), part -> structure.nameOf(value, part));
      }
      return Parts.NONE;
    } catch (RuntimeException | LinkageError unknown) {
      return Parts.NONE; // A refusal with less of a path is better than another failure.
    }
  }

  private static Parts elementsOf(Object owner) {
    if (owner instanceof Map<?, ?> map) {
      List<@Nullable Object> entries = Arrays.asList(Members.of(map));
      return new Parts(
          entries,
          part -> (part % 2 == 0 ? "the key " : "key ") + Members.describe(entries.get(part & ~1)));
    } else if (owner instanceof Owned<?> handle) {
      return new Parts(List.of(handle.get()), part -> owner.getClass().getSimpleName() + ".get()");
    }
    Collection<?> elements =
        owner instanceof OwningMultimap<?, ?> multimap ? multimap.values() : (Collection<?>) owner;
    return new Parts(new ArrayList<>(elements), CopySession::atIndex);
  }
}
