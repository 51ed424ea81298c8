package io.polyhold.internal.unsealed;

import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningListView;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningView;
import io.polyhold.internal.bulk.KeyFunction;
import io.polyhold.internal.bulk.OwnedStore;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.GroupedStore;
import io.polyhold.internal.view.ViewInternals;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The methods of {@link ViewInternals}, for the library's other packages. */
public final class Views extends ViewInternals {
  private Views() {}

  public static <E> OwningView<E> collection(
      Collection<E> store, Ownership ownership, OwnerFactory newOwners, Origin<?, ?> origin) {
    return ViewInternals.collection(store, ownership, newOwners, origin);
  }

  public static <E> OwningView<E> groupedValues(
      GroupedStore<?, E> store, Ownership ownership, OwnerFactory newOwners, Origin<?, ?> origin) {
    return ViewInternals.groupedValues(store, ownership, newOwners, origin);
  }

  public static <E> OwningListView<E> list(
      List<E> store, Ownership ownership, OwnerFactory newOwners, Origin<?, ?> origin) {
    return ViewInternals.list(store, ownership, newOwners, origin);
  }

  @SuppressWarnings("TypeParameterUnusedInFormals")
  public static <T> T guarded(Supplier<Object> richView) {
    return ViewInternals.guarded(richView);
  }

  public static <E> OwnedStore<E> storeOf(OwningView<E> source) {
    return ViewInternals.storeOf(source);
  }

  public static @Nullable OwnedStore<?> lenderBehind(@Nullable Object source) {
    return ViewInternals.lenderBehind(source);
  }

  public static <E> boolean adoptAll(List<? extends E> elements, OwningCollection<E> target) {
    return ViewInternals.adoptAll(elements, target);
  }

  public static <K, V> void adoptAll(
      List<V> values, KeyFunction<K, V> keys, OwningMap<K, ? super V> target) {
    ViewInternals.adoptAll(values, keys, target);
  }
}
