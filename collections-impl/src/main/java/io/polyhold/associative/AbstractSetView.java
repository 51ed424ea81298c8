package io.polyhold.associative;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Owned;
import io.polyhold.api.OwningSetView;
import io.polyhold.handle.Unique;
import io.polyhold.internal.bulk.KeyRemoval;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.rich.RichSet;
import io.polyhold.internal.unsealed.Views;
import io.polyhold.internal.view.AbstractView;
import io.polyhold.sequence.OwningArrayList;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.collections.api.set.MutableSetIterable;
import org.jspecify.annotations.Nullable;

/**
 * The ownership rule over a set. The store maps each element to itself, because a JDK set cannot
 * return the instance that it holds, and that is the one to dispose.
 *
 * @hidden
 */
@SuppressWarnings("exports")
public abstract non-sealed class AbstractSetView<E> extends AbstractView<E>
    implements OwningSetView<E> {
  static final OwnerFactory NEW_OWNERS = new OwnerFactory(OwningArrayList::new, Unique::empty);

  AbstractSetView(Ownership ownership) {
    super(ownership);
  }

  AbstractSetView() {}

  abstract Map<E, E> map();

  @Override
  protected final Set<E> store() {
    return map().keySet();
  }

  @Override
  protected final OwnerFactory newOwners() {
    return NEW_OWNERS;
  }

  @Override
  protected final boolean placesByValue() {
    return true;
  }

  @Override
  protected final boolean put(E element) {
    return map().putIfAbsent(element, element) == null;
  }

  @Override
  protected final @Nullable E take(Object probe) {
    return map().remove(probe);
  }

  @Override
  public int size() {
    return map().size();
  }

  @Override
  public boolean contains(@Nullable Object probe) {
    return probe != null && map().containsKey(probe);
  }

  @Override
  public Optional<E> find(@Nullable Object probe) {
    return Optional.ofNullable(probe).map(map()::get);
  }

  @Override
  @CheckReturnValue
  public Owned<E> release(@Nullable Object probe) {
    return releaseTaken(
        () -> find(probe).filter(this::checkCanRelease).map(this::take).orElse(null));
  }

  @Override
  public boolean removeAll(Collection<?> probes) {
    return KeyRemoval.removeAll(
        map(), ownership(), probes, () -> removeIf(KeyRemoval.scanTest(store(), probes)));
  }

  @Override
  public MutableSetIterable<E> asRich() {
    return Views.guarded(() -> new RichSet<>(this));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this || store().equals(other);
  }

  @Override
  public int hashCode() {
    return store().hashCode();
  }
}
