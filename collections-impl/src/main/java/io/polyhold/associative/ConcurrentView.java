package io.polyhold.associative;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.Handlers;
import io.polyhold.internal.bulk.Lender;
import io.polyhold.internal.bulk.OwnedStore;
import io.polyhold.internal.element.ConcurrentOwner;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import io.polyhold.internal.store.Cursor;
import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The keys, the values or the entries of an {@link OwningConcurrentMap}. Every removal disposes.
 */
abstract class ConcurrentView<K, V, E> extends AbstractCollection<E> implements View {
  final OwningConcurrentMap<K, V> owner;
  final ConcurrentStore<K, V> store;

  private ConcurrentView(OwningConcurrentMap<K, V> owner) {
    this.owner = owner;
    this.store = owner.store();
  }

  abstract E elementOf(K key, V value);

  @Override
  public final int size() {
    return owner.size();
  }

  @Override
  public final Iterator<E> iterator() {
    Iterator<Map.Entry<K, V>> entries = store.map.entrySet().iterator();
    return new Iterator<>() {
      private @Nullable K current;

      @Override
      public boolean hasNext() {
        return entries.hasNext();
      }

      @Override
      public E next() {
        Map.Entry<K, V> entry = entries.next();
        current = entry.getKey();
        return elementOf(current, entry.getValue());
      }

      @Override
      public void remove() {
        K key = Cursor.requireCurrent(current);
        current = null;
        owner.erase(key);
      }
    };
  }

  /** It reports no size, since other threads may change that. */
  @Override
  public final Spliterator<E> spliterator() {
    int distinct = this instanceof Set ? Spliterator.DISTINCT : 0;
    return Spliterators.spliteratorUnknownSize(
        iterator(), Spliterator.CONCURRENT | Spliterator.NONNULL | distinct);
  }

  @Override
  public final boolean removeIf(Predicate<? super E> which) {
    requireNonNull(which, "which");
    return store.removeIf((key, value) -> which.test(elementOf(key, value)));
  }

  @Override
  public final boolean removeAll(Collection<?> others) {
    return removeIf(others::contains);
  }

  @Override
  public final boolean retainAll(Collection<?> others) {
    return removeIf(Predicate.not(others::contains));
  }

  @Override
  public final void clear() {
    owner.clear();
  }

  final OwnedStore<?> lentValues() {
    return new OwnedStore<>(store.map.values(), store.ownership.describe(store.map.values()));
  }

  static final class Values<K, V> extends ConcurrentView<K, V, V>
      implements Lender, ConcurrentOwner {
    Values(OwningConcurrentMap<K, V> owner) {
      super(owner);
    }

    @Override
    V elementOf(K key, V value) {
      return value;
    }

    @Override
    public boolean remove(@Nullable Object probe) {
      return probe != null
          && store.map.entrySet().stream()
              .anyMatch(
                  each -> probe.equals(each.getValue()) && owner.remove(each.getKey(), probe));
    }

    @Override
    public OwnedStore<?> lent() {
      return lentValues();
    }

    @Override
    public Handlers handlers() {
      return owner.handlers();
    }

    @Override
    public boolean isClosed() {
      return owner.isClosed();
    }

    @Override
    public Origin<?, ?> origin() {
      return Origin.of(owner, OwningConcurrentMap::values);
    }
  }

  private abstract static class AsSet<K, V, E> extends ConcurrentView<K, V, E> implements Set<E> {
    AsSet(OwningConcurrentMap<K, V> owner) {
      super(owner);
    }

    /** Returns the same view of the plain map. */
    abstract Set<E> plain();

    @Override
    public final boolean contains(@Nullable Object probe) {
      return probe != null && plain().contains(probe);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
      return plain().equals(other);
    }

    @Override
    public final int hashCode() {
      return plain().hashCode();
    }
  }

  static final class Keys<K, V> extends AsSet<K, V, K> {
    Keys(OwningConcurrentMap<K, V> owner) {
      super(owner);
    }

    @Override
    K elementOf(K key, V value) {
      return key;
    }

    @Override
    Set<K> plain() {
      return store.map.keySet();
    }

    @Override
    public boolean remove(@Nullable Object key) {
      return owner.erase(key);
    }

    @Override
    public Origin<?, ?> origin() {
      return Origin.of(owner, OwningConcurrentMap::keySet);
    }
  }

  static final class Entries<K, V> extends AsSet<K, V, Map.Entry<K, V>> implements Lender {
    Entries(OwningConcurrentMap<K, V> owner) {
      super(owner);
    }

    @Override
    @SuppressWarnings("serial") // It is a place in a container, which cannot be written.
    Map.Entry<K, V> elementOf(K key, V value) {
      return new AbstractMap.SimpleEntry<>(key, value) {
        /** Returns what it has really replaced, which need not be what this entry has shown. */
        @Override
        public V setValue(V replacement) {
          V old = owner.replace(key, replacement);
          if (old == null) {
            throw new IllegalStateException(
                "The key " + key + " has been removed, so the new value is still yours");
          }
          super.setValue(replacement);
          return old;
        }
      };
    }

    @Override
    Set<Map.Entry<K, V>> plain() {
      return store.map.entrySet();
    }

    @Override
    public boolean remove(@Nullable Object probe) {
      return probe instanceof Map.Entry<?, ?> entry
          && owner.remove(entry.getKey(), entry.getValue());
    }

    @Override
    public OwnedStore<?> lent() {
      return lentValues();
    }

    @Override
    public Origin<?, ?> origin() {
      return Origin.of(owner, OwningConcurrentMap::entrySet);
    }
  }
}
