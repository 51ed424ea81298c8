package io.polyhold.internal.copy.jdk;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedList;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;

/** The JDK's collections that reveal what they wrap only in their serialized form. */
final class RareCollections extends Catalog {
  static final Catalog ALL = new RareCollections();

  @SuppressWarnings("JdkObsolete") // A list that lacks random access has a wrapper of its own.
  private RareCollections() {
    Class<Object> any = Object.class;
    TreeMap<Object, Object> map = new TreeMap<>();
    TreeSet<Object> set = new TreeSet<>();
    for (Object sample :
        List.of(
            Collections.checkedCollection(set, any),
            Collections.checkedList(new ArrayList<>(), any),
            Collections.checkedList(new LinkedList<>(), any),
            Collections.checkedQueue(new ArrayDeque<>(), any),
            Collections.checkedSet(set, any),
            Collections.checkedSortedSet(set, any),
            Collections.checkedNavigableSet(set, any),
            Collections.checkedMap(map, any, any),
            Collections.checkedSortedMap(map, any, any),
            Collections.checkedNavigableMap(map, any, any),
            Collections.unmodifiableMap(map).entrySet(),
            Collections.asLifoQueue(new ArrayDeque<>()),
            Collections.nCopies(2, map))) {
      declare(sample.getClass()).underDeepRules(Serialized.ALL_AS_PARTS);
    }
  }
}
