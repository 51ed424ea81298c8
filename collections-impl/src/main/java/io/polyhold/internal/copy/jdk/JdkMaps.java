package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Structure;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The JDK's mutable maps, each with its views. */
@SuppressWarnings("JdkObsolete") // Users keep every kind of map.
final class JdkMaps extends Catalog {
  private static final String[] VIEWS = {"keySet", "values", "entrySet"};
  private static final String[] TREE_VIEWS = {"keySet", "values", "entrySet", "descendingKeySet"};

  private static final Structure DETACHED_VALUES = Members.built(JdkMaps::asValues);

  private static final Structure DETACHED_ENTRIES = new DetachedEntries();

  private static final Structure DETACHED_ENTRY =
      Structure.<Map.Entry<?, ?>>built(
          JdkValues::keyAndValue,
          (entry, copies) -> new AbstractMap.SimpleEntry<>(copies[0], copies[1]));

  static final Catalog ALL = new JdkMaps();

  private JdkMaps() {
    Blank linkedKeys = (keys, context) -> new LinkedHashMap<>();
    Blank sortedKeys =
        (keys, context) -> new TreeMap<>(context.copyNow(((SortedSet<?>) keys).comparator()));

    map(new HashMap<>(), VIEWS, (keys, context) -> Capacities.hashMapLike((Set<?>) keys))
        .filledAfter(Blank.hashed(HashMap.class), "put")
        .copiedBy(new HashMaps(map -> Capacities.hashMapLike(((HashMap<?, ?>) map).entrySet())));
    map(new LinkedHashMap<>(), VIEWS, linkedKeys)
        .filledAfter(Blank.CLEARED_CLONE, "put")
        .copiedBy(new HashMaps(map -> emptied(((HashMap<?, ?>) map).clone())));
    map(new IdentityHashMap<>(), VIEWS, (keys, context) -> new IdentityHashMap<>())
        .filledAfter(Blank.CLEARED_CLONE, "put");
    map(new EnumMap<>(Thread.State.class), VIEWS, linkedKeys)
        .filledAfter(Blank.CLEARED_CLONE, "put");
    map(new TreeMap<>(), TREE_VIEWS, sortedKeys).filledAfter(Blank.sorted(TreeMap.class), "put");
    map(new ConcurrentSkipListMap<>(), VIEWS, sortedKeys)
        .filledAfter(Blank.sorted(ConcurrentSkipListMap.class), "put");
    map(new ConcurrentHashMap<>(), VIEWS, linkedKeys)
        .filledAfter(Blank.concurrent(ConcurrentHashMap.class), "put");
    declare(ConcurrentHashMap.KeySetView.class)
        .copiedBy(new ConcurrentKeys(false))
        .underDeepRules(new ConcurrentKeys(true));
    declare(Hashtable.class).filledAfter(Blank.CLEARED_CLONE, "put").owning(VIEWS);
    declare(Properties.class)
        .filledAfter(PropertyDefaults::connectedLike, "put")
        .underStandardRules(Members.mutable(PropertyDefaults::flattenedLike));

    map(new WeakHashMap<>(), VIEWS, (keys, context) -> new WeakHashMap<>())
        .filledAfter(Blank.hashed(WeakHashMap.class), "put")
        .underStandardRules(null);
    TreeMap<Integer, Integer> tree = new TreeMap<>();
    for (Map<?, ?> range :
        List.of(tree.headMap(0), tree.descendingMap(), new ConcurrentSkipListMap<>().headMap(0))) {
      declare(range.getClass()).underDeepRules(Serialized.WHOLE);
    }

    // These three hand out their own nodes as entries.
    for (Map<Integer, Integer> map :
        List.<Map<Integer, Integer>>of(new HashMap<>(), new LinkedHashMap<>(), tree)) {
      map.put(0, 0);
      declare(map.entrySet().iterator().next().getClass()).asView().underDeepRules(DETACHED_ENTRY);
    }

    // Any map that extends this class has these two views, unless it makes its own.
    Map<?, ?> plain = Map.of(0, 0, 1, 1);
    declare(AbstractMap.class).owning("keySet", "values");
    declare(plain.keySet().getClass()).asView().underDeepRules(detachedKeys(linkedKeys));
    declare(plain.values().getClass()).asView().underDeepRules(DETACHED_VALUES);
  }

  /**
   * Declares a map and its views.
   *
   * @param mapForKeys makes the map for a key set whose own map is not copied
   */
  private JdkType map(Map<?, ?> sample, String[] views, Blank mapForKeys) {
    declare(sample.keySet().getClass()).copiedBy(detachedKeys(mapForKeys));
    declare(sample.values().getClass()).copiedBy(DETACHED_VALUES);
    declare(sample.entrySet().getClass()).underDeepRules(DETACHED_ENTRIES);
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
