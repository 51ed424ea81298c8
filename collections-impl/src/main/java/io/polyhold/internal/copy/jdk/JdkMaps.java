package io.polyhold.internal.copy.jdk;

import static io.polyhold.internal.copy.jdk.Refilled.Placing.ALL_AT_ONCE;
import static io.polyhold.internal.copy.jdk.Refilled.Placing.APPENDS;
import static io.polyhold.internal.copy.jdk.Refilled.Placing.COMPARES;
import static io.polyhold.internal.copy.jdk.Refilled.Placing.HASHES;

import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.copy.rule.Wrapping;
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

/**
 * The JDK's mutable maps, each with its views. A view is <i>detached</i> if its map is not copied
 * with it. The copy of a detached view gets a new map of its own.
 */
@SuppressWarnings("JdkObsolete") // Users keep every kind of map.
final class JdkMaps extends Catalog {
  private static final String[] VIEWS = {"keySet", "values", "entrySet"};
  private static final String[] TREE_VIEWS = {"keySet", "values", "entrySet", "descendingKeySet"};

  private static final Structure DETACHED_VALUES = Members.built(JdkMaps::asValues);

  private static final Structure DETACHED_ENTRIES =
      new Wrapping<Set<Map.Entry<?, ?>>>(
          JdkMaps::mapOf, (entries, map) -> Structure.<Map<?, ?>>cast(map).entrySet());

  private static final Structure DETACHED_ENTRY =
      Structure.<Map.Entry<?, ?>>pair(
          JdkValues::keyAndValue,
          (entry, copies) -> new AbstractMap.SimpleEntry<>(copies[0], copies[1]));

  static final Catalog ALL = new JdkMaps();

  private JdkMaps() {
    Blank linkedKeys = (keys, context) -> new LinkedHashMap<>();
    Blank sortedKeys =
        (keys, context) -> new TreeMap<>(context.copyNow(((SortedSet<?>) keys).comparator()));

    declareMap(
            new HashMap<>(), VIEWS, (keys, context) -> Capacities.like((Set<?>) keys, HashMap::new))
        .copiedByRefilling(Blank.hashed(HashMap.class), HASHES, "put");
    declareMap(new LinkedHashMap<>(), VIEWS, linkedKeys)
        .copiedByRefilling(Blank.linked(), HASHES, "put");
    declareMap(new IdentityHashMap<>(), VIEWS, (keys, context) -> new IdentityHashMap<>())
        .copiedByRefilling(Blank.CLEARED_CLONE, APPENDS, "put");
    declareMap(new EnumMap<>(Thread.State.class), VIEWS, linkedKeys)
        .copiedByRefilling(Blank.CLEARED_CLONE, APPENDS, "put");
    declareMap(new TreeMap<>(), TREE_VIEWS, sortedKeys)
        .copiedByRefilling(Blank.sorted(TreeMap.class), COMPARES, "put");
    declareMap(new ConcurrentSkipListMap<>(), TREE_VIEWS, sortedKeys)
        .copiedByRefilling(Blank.sorted(ConcurrentSkipListMap.class), ALL_AT_ONCE, "put");
    declareMap(new ConcurrentHashMap<>(), VIEWS, linkedKeys)
        .copiedByRefilling(Blank.concurrent(ConcurrentHashMap.class), ALL_AT_ONCE, "put");
    Structure detached = new Refilled(JdkViews::emptyKeysLike, ALL_AT_ONCE);
    declare(ConcurrentHashMap.KeySetView.class)
        .copiedBy(detached)
        .underDeepRules(JdkViews.concurrentKeys(detached));
    declare(Hashtable.class)
        .copiedByRefilling(Blank.CLEARED_CLONE, ALL_AT_ONCE, "put")
        .withViewMethods(VIEWS);
    declare(Properties.class)
        .copiedByRefilling(PropertyDefaults::emptyWithCopiedDefaults, ALL_AT_ONCE, "put")
        .underStandardRules(
            new Refilled(PropertyDefaults::emptyWithFlattenedDefaults, ALL_AT_ONCE));
    declareMap(new WeakHashMap<>(), VIEWS, (keys, context) -> new WeakHashMap<>())
        .copiedByRefilling(Blank.hashed(WeakHashMap.class), ALL_AT_ONCE, "put")
        .underStandardRules(null);
    TreeMap<Integer, Integer> tree = new TreeMap<>();
    for (Map<?, ?> range :
        List.of(tree.headMap(0), tree.descendingMap(), new ConcurrentSkipListMap<>().headMap(0))) {
      declare(range.getClass()).underDeepRules(Serialized.ALL_AS_PARTS);
    }

    // The entries of these three maps are their internal nodes, so each entry is a view.
    for (Map<Integer, Integer> map :
        List.<Map<Integer, Integer>>of(new HashMap<>(), new LinkedHashMap<>(), tree)) {
      map.put(0, 0);
      declare(map.entrySet().iterator().next().getClass()).asView().underDeepRules(DETACHED_ENTRY);
    }

    // A subclass of AbstractMap inherits these two views, unless it overrides their methods.
    Map<?, ?> plain = Map.of(0, 0, 1, 1);
    declare(AbstractMap.class).withViewMethods("keySet", "values");
    declare(plain.keySet().getClass()).asView().underDeepRules(detachedKeys(linkedKeys));
    declare(plain.values().getClass()).asView().underDeepRules(DETACHED_VALUES);
  }

  /**
   * Declares a map and its views.
   *
   * @param mapForKeys makes the map for a key set whose own map is not copied
   */
  private JdkType declareMap(Map<?, ?> sample, String[] views, Blank mapForKeys) {
    declare(sample.keySet().getClass()).copiedBy(detachedKeys(mapForKeys));
    declare(sample.values().getClass()).copiedBy(DETACHED_VALUES);
    declare(sample.entrySet().getClass()).underDeepRules(DETACHED_ENTRIES);
    return declare(sample.getClass()).withViews(sample, views);
  }

  private static Structure detachedKeys(Blank map) {
    return Members.made(
        (original, copies, context) -> {
          @Nullable Object[] entries = new Object[2 * copies.length];
          Arrays.setAll(entries, i -> i % 2 == 0 ? copies[i / 2] : true);
          Object target = Members.place(map.like(original, context), entries, original, context);
          return ((Map<?, ?>) target).keySet();
        });
  }

  private static Object mapOf(Set<Map.Entry<?, ?>> entries) {
    return Members.fill(new LinkedHashMap<>(), Members.ofEntries(entries), entries);
  }

  private static Collection<?> asValues(@Nullable Object[] values) {
    Map<Integer, @Nullable Object> byPosition = new LinkedHashMap<>();
    for (Object value : values) {
      byPosition.put(byPosition.size(), value);
    }
    return byPosition.values();
  }
}
