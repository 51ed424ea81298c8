package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Structure;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The JDK's mutable maps, each with its views. */
@SuppressWarnings("JdkObsolete") // Users keep every kind of map.
final class JdkMaps extends Catalog {
  private static final String[] VIEWS = {"keySet", "values", "entrySet"};
  private static final String[] TREE_VIEWS = {
    "keySet", "values", "entrySet", "descendingMap", "descendingKeySet"
  };

  private static final Structure DETACHED_VALUES = Members.built(JdkMaps::asValues);

  static final Catalog ALL = new JdkMaps();

  private JdkMaps() {
    Structure inherited = new InheritedMembers(Blank.CLEARED_CLONE, "put");
    Blank sortedKeys =
        (keys, context) -> new TreeMap<>(context.copyNow(((SortedSet<?>) keys).comparator()));

    map(new HashMap<>(), VIEWS, (keys, context) -> Capacities.hashMapLike((Set<?>) keys))
        .copiedBy(new HashMaps(map -> Capacities.hashMapLike(((HashMap<?, ?>) map).entrySet())))
        .extendedThrough(inherited);
    map(new LinkedHashMap<>(), VIEWS, (keys, context) -> new LinkedHashMap<>())
        .copiedBy(new HashMaps(map -> emptied(((HashMap<?, ?>) map).clone())))
        .extendedThrough(inherited);
    map(new IdentityHashMap<>(), VIEWS, (keys, context) -> new IdentityHashMap<>())
        .copiedBy(Members.mutable(Blank.CLEARED_CLONE::like));
    map(new EnumMap<>(Thread.State.class), VIEWS, (keys, context) -> new LinkedHashMap<>())
        .copiedBy(Members.mutable(Blank.CLEARED_CLONE::like));
    map(new ConcurrentHashMap<>(), VIEWS, (keys, context) -> concurrentMapLike((Set<?>) keys))
        .copiedBy(Members.mutable(Blank.concurrent(ConcurrentHashMap.class)::like));
    declare(ConcurrentHashMap.KeySetView.class)
        .copiedBy(new ConcurrentKeys(false))
        .deeplyCopiedBy(new ConcurrentKeys(true));
    map(new TreeMap<>(), TREE_VIEWS, sortedKeys)
        .copiedBy(Members.mutable(Blank.sorted(TreeMap.class)::like));
    map(new ConcurrentSkipListMap<>(), VIEWS, sortedKeys)
        .copiedBy(Members.mutable(Blank.sorted(ConcurrentSkipListMap.class)::like));
    declare(Hashtable.class).copiedBy(Members.mutable(Blank.CLEARED_CLONE::like));
    declare(Properties.class)
        .copiedBy(Members.mutable(PropertyDefaults::flattenedLike))
        .deeplyCopiedBy(Members.mutable(PropertyDefaults::connectedLike));
  }

  /**
   * Declares a map and its views.
   *
   * @param mapForKeys makes the map for a key set whose own map is not copied
   */
  private JdkType map(Map<?, ?> sample, String[] views, Blank mapForKeys) {
    declare(sample.keySet().getClass()).copiedBy(detachedKeys(mapForKeys));
    declare(sample.values().getClass()).copiedBy(DETACHED_VALUES);
    return declare(sample.getClass()).withViews(sample, views);
  }

  private static Structure detachedKeys(Blank map) {
    return new Members() {
      @Override
      public Object finish(
          Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
        @Nullable Object[] entries = new Object[2 * copies.length];
        Arrays.setAll(entries, i -> i % 2 == 0 ? copies[i / 2] : true);
        return ((Map<?, ?>) place(map.like(original, context), entries, original, context))
            .keySet();
      }
    };
  }

  private static Collection<?> asValues(@Nullable Object[] values) {
    Map<Integer, @Nullable Object> byPosition = new LinkedHashMap<>();
    for (Object value : values) {
      byPosition.put(byPosition.size(), value);
    }
    return byPosition.values();
  }

  private static Object emptied(Object map) {
    ((Map<?, ?>) map).clear();
    return map;
  }

  static ConcurrentHashMap<Object, Object> concurrentMapLike(Set<?> keys) {
    return new ConcurrentHashMap<>(Capacities.expectedBy(keys));
  }
}
