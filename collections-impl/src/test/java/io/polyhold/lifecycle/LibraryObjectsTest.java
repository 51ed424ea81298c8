package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Specimen.specimen;
import static io.polyhold.lifecycle.Specimen.with;
import static org.assertj.core.api.Assertions.assertThat;
import static scala.jdk.javaapi.CollectionConverters.asScala;

import com.google.common.cache.CacheBuilder;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.collections4.bag.HashBag;
import org.apache.commons.collections4.bidimap.DualHashBidiMap;
import org.apache.commons.collections4.map.LRUMap;
import org.apache.commons.collections4.map.MultiKeyMap;
import org.apache.commons.collections4.map.ReferenceMap;
import org.apache.commons.collections4.queue.CircularFifoQueue;
import org.apache.commons.collections4.trie.PatriciaTrie;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.jgrapht.graph.SimpleGraph;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** Other libraries' everyday objects, each as the field of a bean. */
class LibraryObjectsTest {
  /** Returns a table with keys that are equal only to themselves, and those keys. */
  private static <T> Specimen<Bean> table(
      String name, Function<List<Bean>, T> make, BiPredicate<T, Bean> finds) {
    return specimen(
        name,
        () -> {
          List<Bean> keys = IntStream.range(0, 40).mapToObj(i -> new Bean(i, null)).toList();
          return new Bean(0, make.apply(keys)).and(keys);
        },
        bean -> {
          assertThat(bean.<List<Bean>>second()).allMatch(key -> finds.test(bean.first(), key));
          return bean.<List<Bean>>second().size();
        },
        null);
  }

  private static Map<Bean, Integer> numbered(List<Bean> keys) {
    return keys.stream().collect(Collectors.toMap(key -> key, key -> key.number));
  }

  private static <T> T filled(T table, List<Bean> keys, BiConsumer<T, Bean> put) {
    keys.forEach(key -> put.accept(table, key));
    return table;
  }

  @TestFactory
  Stream<DynamicTest> tables() {
    return Stream.of(
            table(
                "MultiKeyMap",
                keys ->
                    filled(
                        new MultiKeyMap<Object, Integer>(),
                        keys,
                        (map, key) -> map.put(key, "x", 1)),
                (map, key) -> map.containsKey(key, "x")),
            table("LRUMap", keys -> new LRUMap<>(numbered(keys)), Map::containsKey),
            table(
                "ReferenceMap",
                keys ->
                    filled(new ReferenceMap<Bean, Bean>(), keys, (map, key) -> map.put(key, key)),
                (map, key) -> map.get(key) == key),
            table(
                "BidiMap",
                keys -> new DualHashBidiMap<>(numbered(keys)),
                (map, key) -> map.getKey(key.number) == key && map.containsKey(key)),
            table("HashBag", HashBag::new, (bag, key) -> bag.getCount(key) == 1),
            table("Vavr's set", io.vavr.collection.HashSet::ofAll, (set, key) -> set.contains(key)),
            table(
                "Vavr's linked set",
                io.vavr.collection.LinkedHashSet::ofAll,
                (set, key) -> set.contains(key)),
            table(
                "Vavr's map",
                keys -> io.vavr.collection.HashMap.ofAll(numbered(keys)),
                (map, key) -> map.get(key).contains(key.number)),
            table(
                "Vavr's linked map",
                keys -> io.vavr.collection.LinkedHashMap.ofAll(numbered(keys)),
                (map, key) -> map.containsKey(key)),
            table(
                "Scala's set",
                keys -> scala.collection.immutable.HashSet.from(asScala(keys)),
                (set, key) -> set.contains(key)),
            table(
                "Scala's map",
                keys -> scala.collection.immutable.HashMap.from(asScala(numbered(keys))),
                (map, key) -> map.contains(key)),
            table(
                "Scala's mutable map",
                keys -> scala.collection.mutable.HashMap.from(asScala(numbered(keys))),
                (map, key) -> map.contains(key)),
            table(
                "a game's own set",
                keys -> filled(new OpenSet(), keys, OpenSet::add),
                OpenSet::contains),
            table(
                "JGraphT",
                keys ->
                    filled(
                        new SimpleGraph<Bean, DefaultEdge>(DefaultEdge.class),
                        keys,
                        Graph::addVertex),
                (graph, key) -> graph.vertexSet().contains(key)))
        .flatMap(Specimen::tests);
  }

  /** A table that implements no interface. */
  public static final class OpenSet {
    private final Object[] slots = new Object[128];

    private int slotOf(Object key) {
      int slot = key.hashCode() & 127;
      while (slots[slot] != null && !slots[slot].equals(key)) {
        slot = (slot + 1) & 127;
      }
      return slot;
    }

    public void add(Object key) {
      slots[slotOf(key)] = key;
    }

    public boolean contains(Object key) {
      return slots[slotOf(key)] != null;
    }

    public long size() {
      return Arrays.stream(slots).filter(Objects::nonNull).count();
    }

    public void clear() {
      Arrays.fill(slots, null);
    }
  }

  private static Graph<String, DefaultWeightedEdge> roads() {
    Graph<String, DefaultWeightedEdge> roads =
        new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    Graphs.addEdgeWithVertices(roads, "a", "b", 2);
    Graphs.addEdgeWithVertices(roads, "b", "c", 3);
    return roads;
  }

  @TestFactory
  Stream<DynamicTest> models() {
    return Stream.of(
            specimen(
                "graph",
                LibraryObjectsTest::roads,
                roads ->
                    List.of(
                        roads,
                        roads.edgesOf("b"),
                        roads.outgoingEdgesOf("a"),
                        DijkstraShortestPath.findPathBetween(roads, "a", "c").getWeight()),
                roads -> Graphs.addEdgeWithVertices(roads, "a", "d", 1)),
            specimen(
                "jsoup",
                () -> Jsoup.parse("<p class=a>one<b>two</b></p>"),
                page -> page.outerHtml() + page.select("p").first().children().size(),
                page -> page.select("p").first().appendElement("i")),
            specimen(
                "media type",
                () -> MediaType.parseMediaType("text/html;Charset=UTF-8;q=0.5"),
                type -> type.getParameters().entrySet() + type.getParameter("CHARSET"),
                null),
            specimen(
                "headers",
                () -> with(new HttpHeaders(), headers -> headers.add("Accept", "a")),
                headers -> headers + " " + headers.headerNames(),
                headers -> headers.add("Host", "b")),
            specimen(
                "circular queue",
                () -> new CircularFifoQueue<>(List.of(1, 2)),
                queue -> queue.add(3)),
            specimen(
                "trie",
                () -> new PatriciaTrie<>(Map.of("ab", 1, "b", 2)),
                trie -> trie.prefixMap("a"),
                trie -> trie.put("ac", 3)),
            specimen(
                "Guava's cache",
                () ->
                    with(
                        CacheBuilder.newBuilder().maximumSize(9).<String, Integer>build(),
                        cache -> cache.put("a", 1)),
                cache -> new TreeMap<>(cache.asMap()),
                cache -> cache.put("b", 2)),
            specimen(
                "Vavr's failure", () -> io.vavr.control.Try.failure(new IOException("no")), null))
        .flatMap(Specimen::tests);
  }
}
