package io.polyhold.internal.bulk;

import io.polyhold.api.OwnershipException;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.ownership.Ownership;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The checks that keep another owner's resources from gaining a second owner, or losing the first.
 */
public final class SecondOwners {
  private SecondOwners() {}

  /** Checks that elements of an owner, which keeps them, may be inserted in another too. */
  public static void checkCanShare(Ownership source, Ownership target, Collection<?> elements) {
    for (Object element : elements) {
      if (target.isResource(element)
          && source.isResource(element)
          && (source != target || target.isPerReference(element))) {
        throw new OwnershipException(
            """
            Cannot add a %s that an %s owns, since it would be disposed twice: move it with \
            transferFrom, or use addCopies or putCopy"""
                .formatted(nameOf(element), source.name()));
      }
    }
  }

  /**
   * Returns a check that refuses a store's very instances in a target, and lets new resources pass.
   *
   * @param mayRetain whether a function of the user's may have taken a new reference to each
   */
  public static Consumer<Object> screen(OwnedStore<?> source, Ownership target, boolean mayRetain) {
    return new Consumer<>() {
      private @Nullable Predicate<Object> isLent;

      @Override
      public void accept(Object resource) {
        if (isLent == null) {
          isLent =
              Insertion.amongInstances(source.store().stream().map(Elements::instanceIn).toList());
        }
        if (!(mayRetain && target.isPerReference(resource))
            && isLent.test(Elements.instanceIn(resource))) {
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
            """
            Cannot transfer a %s, since the two containers' Handlers disagree on whether or \
            how often it is disposed: give both the same Handlers"""
                .formatted(nameOf(element)));
      }
    }
  }

  private static String nameOf(Object element) {
    return Elements.instanceIn(element).getClass().getTypeName();
  }
}
