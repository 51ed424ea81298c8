package io.polyhold.internal.view;

import io.polyhold.api.OwnershipException;
import io.polyhold.api.OwningMultimap;
import io.polyhold.internal.Ownership;
import io.polyhold.internal.rich.RichView;
import io.polyhold.lifecycle.internal.Slots;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The checks that keep another owner's resources from gaining a second owner, or losing the first.
 */
final class SecondOwners {
  private SecondOwners() {}

  /** Returns the owning view whose elements a source of any kind lends, as far as that shows. */
  static @Nullable AbstractView<?> viewBehind(@Nullable Object source) {
    if (source instanceof AbstractView<?> view) {
      return view;
    } else if (source instanceof RichView rich) {
      return viewBehind(rich.backing());
    } else if (source instanceof AbstractMapView<?, ?> map) {
      return viewBehind(map.values());
    } else if (source instanceof EntrySet<?, ?> entries) {
      return viewBehind(entries.map);
    }
    return source instanceof OwningMultimap<?, ?> multimap ? viewBehind(multimap.values()) : null;
  }

  /** Checks that elements of an owner, which keeps them, may be inserted in another too. */
  static void checkCanShare(Ownership source, Ownership target, Collection<?> elements) {
    for (Object element : elements) {
      if (target.isResource(element)
          && source.isResource(element)
          && (source != target || target.isPerReference(element))) {
        throw new OwnershipException(
            ("Cannot add a %s that an %s owns, since it would be disposed twice: move it with"
                    + " transferFrom, or use addCopies or putCopy")
                .formatted(nameOf(element), source.name()));
      }
    }
  }

  /**
   * Returns a check that refuses a view's very instances in a target, and lets new resources pass.
   *
   * @param mayRetain whether a function of the user's may have taken a new reference to each
   */
  static Consumer<Object> screen(AbstractView<?> source, Ownership target, boolean mayRetain) {
    return new Consumer<>() {
      private @Nullable Predicate<Object> isLent;

      @Override
      public void accept(Object resource) {
        if (isLent == null) {
          isLent = Intake.amongInstances(source.stream().map(Slots::instanceIn).toList());
        }
        if (!(mayRetain && target.isPerReference(resource))
            && isLent.test(Slots.instanceIn(resource))) {
          checkCanShare(source.ownership(), target, List.of(resource));
        }
      }
    };
  }

  /** Checks that elements would be disposed in a target just as they would be in their source. */
  static void checkCanTransfer(Ownership source, Ownership target, Collection<?> elements) {
    if (source.handlers() == target.handlers()) {
      target.learnFrom(source);
      return;
    }
    for (Object element : elements) {
      boolean resource = target.isResource(element);
      if (resource != source.isResource(element)
          || (resource && target.isPerReference(element) != source.isPerReference(element))) {
        throw new OwnershipException(
            ("Cannot transfer a %s, since the two containers' Handlers disagree on whether or how"
                    + " often it is disposed: give both the same Handlers")
                .formatted(nameOf(element)));
      }
    }
  }

  private static String nameOf(Object element) {
    return Slots.instanceIn(element).getClass().getTypeName();
  }
}
