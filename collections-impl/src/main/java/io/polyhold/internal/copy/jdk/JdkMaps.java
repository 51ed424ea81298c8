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

  private static final Structure DETACHED_VALUES =
      Structure.<Collection<?>>built(Collection::toArray, (original, copies) -> asValues(copies));

  static final Catalog ALL = new JdkMaps();

  private JdkMaps() {
    Structure inherited = new InheritedMembers(Blank.CLEARED_CLONE, "put");
    Blank sortedKeys =
        (keys, context) -> new TreeMap<>(context.orderLike(((SortedSet<?>) keys).comparator()));

    map(new HashMap<>(), VIEWS, (keys, context) -> new HashMap<>())
        .copiedBy(new HashMaps(original -> new HashMap<>()))
        .extendedThrough(inherited);
    map(new LinkedHashMap<>(), VIEWS, (keys, context) -> new LinkedHashMap<>())
        .copiedBy(new HashMaps(map -> emptied(((HashMap<?, ?>) map).clone())))
        .extendedThrough(inherited);
    map(new IdentityHashMap<>(), VIEWS, (keys, context) -> new IdentityHashMap<>())
        .copiedBy(Members.mutable(Blank.plain(IdentityHashMap.class)::like));
    map(new EnumMap<>(Thread.State.class), VIEWS, (keys, context) -> new LinkedHashMap<>())
        .copiedBy(Members.mutable(Blank.CLEARED_CLONE::like));
    map(new ConcurrentHashMap<>(), VIEWS, (keys, context) -> new ConcurrentHashMap<>())
        .copiedBy(Members.mutable(Blank.plain(ConcurrentHashMap.class)::like));
    declare(ConcurrentHashMap.KeySetView.class)
        .copiedBy(Members.mutable((keys, context) -> ConcurrentHashMap.newKeySet()));
    map(new TreeMap<>(), TREE_VIEWS, sortedKeys)
        .copiedBy(Members.mutable(Blank.sorted(TreeMap.class)::like));
    map(new ConcurrentSkipListMap<>(), VIEWS, sortedKeys)
        .copiedBy(Members.mutable(Blank.sorted(ConcurrentSkipListMap.class)::like));
    declare(Hashtable.class).copiedBy(Members.mutable(Blank.plain(Hashtable.class)::like));
    declare(Properties.class)
        .copiedBy(
            Members.<Properties>mutable(
                (properties, context) -> withDefaultsOf((Properties) emptied(properties.clone()))));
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

  private static Properties withDefaultsOf(Properties empty) {
    Properties defaults = new Properties();
    empty
        .stringPropertyNames()
        .forEach(name -> defaults.setProperty(name, empty.getProperty(name)));
    return defaults.isEmpty() ? defaults : new Properties(defaults);
  }
}
