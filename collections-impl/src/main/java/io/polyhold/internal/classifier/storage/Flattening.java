package io.polyhold.internal.classifier.storage;

import io.polyhold.api.Flat;
import io.polyhold.api.Handlers;
import io.polyhold.internal.element.ClassCache;
import java.lang.annotation.AnnotationFormatError;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which components of a record are <i>flattened</i>, and explains each decision. A
 * flattened component is a nested record whose own components get columns. For example, a flat
 * {@code Vec(x, y)} takes two columns of numbers instead of one column of references.
 */
final class Flattening {
  /**
   * Beyond this many columns, the JIT allocates a record however it is stored. Each column is also
   * one more stream of memory for a loop to read.
   */
  private static final int MAX_COLUMNS = 64;

  /** A record's component, and whether it or its class is {@link Flat}. */
  record Component(String name, Class<?> type, boolean marked) {}

  /** A component, with its own layout if it is flattened. */
  record Part(Component component, @Nullable RecordLayout flat) {
    int width() {
      return flat == null ? 1 : flat.width();
    }
  }

  private static final ClassCache<List<Component>> COMPONENTS =
      new ClassCache<>(Flattening::componentsOf);

  private Flattening() {}

  /**
   * Returns a record's components, or an empty list if the record names a missing class. Such a
   * record is never packed.
   */
  private static List<Component> componentsOf(Class<?> record) {
    try {
      return Arrays.stream(record.getRecordComponents())
          .map(each -> new Component(each.getName(), each.getType(), isMarked(each)))
          .toList();
    } catch (LinkageError incomplete) {
      return List.of();
    }
  }

  private static boolean isMarked(RecordComponent component) {
    // Reading a class's annotations initializes the enums in them, so only records are asked.
    Class<?> type = component.getType();
    return hasMark(component) || (type.isRecord() && hasMark(type));
  }

  private static boolean hasMark(AnnotatedElement element) {
    try {
      return element.isAnnotationPresent(Flat.class);
    } catch (LinkageError | AnnotationFormatError anotherAnnotationIsBroken) {
      return false;
    }
  }

  /**
   * Returns how a record's components are stored. If flattening them all would exceed {@link
   * #MAX_COLUMNS}, the earlier components take priority.
   */
  static List<Part> partsOf(Class<?> record, Handlers handlers) {
    List<Component> components = COMPONENTS.get(record);
    List<Part> parts = new ArrayList<>(components.size());
    int width = components.size();
    for (Component component : components) {
      RecordLayout layout = component.marked() ? layoutOf(component, record, handlers) : null;
      Part part = new Part(component, layout != null && fits(layout, width) ? layout : null);
      parts.add(part);
      width += part.width() - 1;
    }
    return parts;
  }

  private static @Nullable RecordLayout layoutOf(
      Component component, Class<?> record, Handlers handlers) {
    return contains(component.type(), record, new HashSet<>())
        ? null
        : RecordLayout.of(component.type(), handlers);
  }

  /**
   * Returns whether a record of {@code width} columns stays within the limit if one column is
   * replaced by the columns of a layout.
   */
  private static boolean fits(RecordLayout layout, int width) {
    return width - 1 + layout.width() <= MAX_COLUMNS;
  }

  /**
   * Returns whether a type is the given record, or contains that record through a chain of
   * components that are marked as flat.
   */
  private static boolean contains(Class<?> type, Class<?> record, Set<Class<?>> seen) {
    return type == record
        || (type.isRecord()
            && seen.add(type)
            && COMPONENTS.get(type).stream()
                .anyMatch(each -> each.marked() && contains(each.type(), record, seen)));
  }

  /**
   * Returns a remark on each component, at any depth, that could be flattened but is not marked, or
   * is marked but cannot be flattened.
   */
  static List<String> remarksOn(RecordLayout layout, Handlers handlers) {
    List<String> remarks = new ArrayList<>();
    for (Part part : layout.parts) {
      Component component = part.component();
      if (part.flat() != null) {
        remarksOn(part.flat(), handlers)
            .forEach(remark -> remarks.add(component.name() + "." + remark));
      } else if (component.marked()) {
        remarks.add(
            component.name()
                + " is @Flat but is not flattened, since "
                + whyNotFlattened(component, layout.record, handlers));
      } else {
        RecordLayout possible = layoutOf(component, layout.record, handlers);
        if (possible != null && fits(possible, layout.width())) {
          remarks.add(
              "%s is kept by reference: mark it, or %s, as @Flat to pack it too"
                  .formatted(component.name(), component.type().getSimpleName()));
        }
      }
    }
    return remarks;
  }

  private static String whyNotFlattened(Component component, Class<?> record, Handlers handlers) {
    if (!component.type().isRecord()) {
      return "it is not declared as a record: remove the mark";
    } else if (contains(component.type(), record, new HashSet<>())) {
      return "it is recursive, and so has no fixed number of columns";
    }
    String unpackable = RecordLayout.whyNone(component.type(), handlers);
    return unpackable != null
        ? unpackable
        : "it is too wide: a record gets at most %s columns in this way".formatted(MAX_COLUMNS);
  }
}
