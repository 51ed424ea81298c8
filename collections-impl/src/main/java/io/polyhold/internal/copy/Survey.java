package io.polyhold.internal.copy;

import io.polyhold.api.Owned;
import io.polyhold.api.OwningMultimap;
import io.polyhold.internal.copy.rule.Copier;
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
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the originals breadth first, and knows the path to each. Doing so only for a refusal
 * or a report spares every other copy the cost of remembering where each object was.
 */
public final class Survey {
  /** An object, its holder, and its index among that holder's parts. */
  public record Node(Object value, @Nullable Node holder, IntFunction<String> names, int part) {
    /** Returns the steps of the path, innermost first. */
    public List<String> steps() {
      return Stream.iterate(this, Objects::nonNull, Node::holder)
          .map(step -> step.names().apply(step.part()))
          .toList();
    }
  }

  record Parts(List<?> values, IntFunction<String> names) {
    static final Parts NONE = new Parts(List.of(), part -> "");
  }

  private Survey() {}

  /** Visits each object once. The visitor returns the parts to go on with. */
  static void visit(Object root, Function<Node, Parts> visitor) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    seen.add(root);
    Deque<Node> pending = new ArrayDeque<>(List.of(new Node(root, null, part -> "", 0)));
    for (Node node = pending.poll(); node != null; node = pending.poll()) {
      Parts parts = visitor.apply(node);
      for (int i = 0; i < parts.values().size(); i++) {
        Object part = parts.values().get(i);
        if (part != null && seen.add(part)) {
          pending.add(new Node(part, node, parts.names(), i));
        }
      }
    }
  }

  /** Returns the steps of a shortest path, innermost first, or none if there is no path. */
  static List<String> pathTo(Object root, Object wanted, Predicate<Object> isShared) {
    List<String> steps = new ArrayList<>();
    visit(
        root,
        node -> {
          if (node.value() == wanted) {
            steps.addAll(node.steps());
          }
          return !steps.isEmpty() || isShared.test(node.value())
              ? Parts.NONE
              : partsOf(node.value(), type -> BuiltInRules.copierFor(type, true));
        });
    return steps;
  }

  /** Returns what an object holds, as far as some rules can tell. */
  static Parts partsOf(Object value, Function<Class<?>, @Nullable Copier> rules) {
    try {
      if (PartCopier.isOwner(value)) {
        return elementsOf(value);
      } else if (rules.apply(value.getClass()) instanceof Structure general) {
        Structure structure = general.forClass(value.getClass());
        return new Parts(
            Arrays.asList(structure.partsOf(value)), part -> structure.nameOf(value, part));
      }
      return Parts.NONE;
    } catch (RuntimeException | LinkageError unknown) {
      return Parts.NONE; // It may be changing on another thread, which is no reason to fail.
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
