package io.polyhold.internal.copy;

import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Copies a view of one of our containers, by repeating its {@link Origin} on that one's copy. */
final class OwnViews extends Structure {
  private static final Structure ANY = new OwnViews();
  private static final String ROOT_PACKAGE = View.class.getName().replaceFirst("internal.*", "");

  /** Returns the rule for a view or for a place within a container, or null for another class. */
  static @Nullable Copier copierFor(Class<?> type) {
    if (View.class.isAssignableFrom(type)) {
      return ANY;
    }
    return type.getName().startsWith(ROOT_PACKAGE)
            && type.getProtectionDomain() == View.class.getProtectionDomain()
            && Stream.of(Iterator.class, Spliterator.class, Map.Entry.class)
                .anyMatch(place -> place.isAssignableFrom(type))
        ? new Copier.Refusing("it is a place inside a container; keep an index or a key instead")
        : null;
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    checkCurrent(original);
    Origin<?, ?> origin = ((View) original).origin();
    return parts(origin.parent(), origin.first(), origin.second());
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    Object copy = ((View) original).origin().repeatOn(copies);
    context.restoreLater(original, () -> checkCurrent(copy));
    return copy;
  }

  /** Refuses a sublist whose list has changed. */
  private static void checkCurrent(Object view) {
    if (view instanceof List<?> list) {
      Members.reading(view, list::size);
    }
  }

  @Override
  public String nameOf(Object original, int part) {
    return "";
  }
}
