package io.polyhold.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.Handlers;
import java.util.Collections;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A replay from a snapshot must meet the members of a hashed collection in the same order. */
class HashOrderTest {
  private static Map<Object, Object> shrunk(Map<Object, Object> map, Random random) {
    for (int i = random.nextInt(200); i > 0; i--) {
      map.put(
          random.nextBoolean() ? (Object) random.nextInt(1000) : new Date(random.nextInt(1000)), i);
    }
    map.keySet().removeIf(key -> random.nextInt(10) > 0);
    return map;
  }

  private static Set<Object> shrunk(Set<Object> set, Random random) {
    random.ints(random.nextInt(200), 0, 1000).forEach(set::add);
    set.removeIf(key -> random.nextInt(10) > 0);
    return set;
  }

  private static List<Object> samples(Random random) {
    return List.of(
        shrunk(new HashMap<>(), random),
        shrunk(new HashMap<>(2), random),
        shrunk(new ConcurrentHashMap<>(), random),
        shrunk(new Hashtable<>(), random),
        shrunk(new Properties(), random),
        shrunk(new Properties(System.getProperties()), random),
        shrunk(new HashSet<>(), random),
        shrunk(ConcurrentHashMap.newKeySet(), random),
        shrunk(new HashMap<>(), random).keySet(),
        shrunk(new ConcurrentHashMap<>(), random).keySet(),
        Collections.synchronizedMap(shrunk(new HashMap<>(), random)),
        Collections.unmodifiableSet(shrunk(new HashSet<>(), random)),
        Set.copyOf(shrunk(new HashSet<>(), random)),
        Map.copyOf(shrunk(new HashMap<>(), random)));
  }

  @Test
  void aCopy_iteratesAsItsOriginal() {
    for (int seed = 0; seed < 100; seed++) {
      for (Object original : samples(new Random(seed))) {
        assertThat(List.of(Copies.of(original), Bean.deepCopy(original)))
            .as("%s, seed %d", original.getClass(), seed)
            .allSatisfy(copy -> assertThat(copy).hasToString(original.toString()));
      }
    }
  }

  @Test
  void aCopy_growsAsItsOriginal() {
    for (Map<Object, Object> original :
        List.<Map<Object, Object>>of(new HashMap<>(), new ConcurrentHashMap<>())) {
      IntStream.range(0, 100).forEach(key -> original.put(key, "value"));
      original.keySet().retainAll(Set.of(3, 17, 40, 66));
      Map<Object, Object> copy = Bean.deepCopy(original);

      for (int key = 130; key < 2000; key += 7) {
        original.put(key, "later");
        copy.put(key, "later");
        assertThat(List.copyOf(copy.keySet())).isEqualTo(List.copyOf(original.keySet()));
      }
    }
  }

  @Test
  void aMapThatIsFullerThanUsual_keepsItsOrder() {
    Map<Integer, Integer> original = new HashMap<>(4, 4f);
    IntStream.range(0, 12).forEach(key -> original.put(key, key));

    assertThat(Copies.of(original)).hasToString(original.toString());
  }

  @Test
  void aKeySetWithAMappedValue_showsTheCopyOfItsMap() {
    ConcurrentHashMap<String, Integer> map = new ConcurrentHashMap<>(Map.of("a", 1));

    Bean copy = Bean.deepCopy(new Bean(0, map.keySet(4)).and(map));
    copy.<Set<String>>first().add("b");

    assertThat(copy.second).isEqualTo(Map.of("a", 1, "b", 4));
    assertThat(map).hasSize(1);
    assertThat(Copies.of(map.keySet(4)).getMappedValue()).isEqualTo(4);
  }

  @Test
  void properties_fallBackOnTheCopyOfTheirDefaults() {
    Properties defaults = new Properties();
    Properties properties = new Properties(new Properties(defaults));
    properties.setProperty("own", "1");

    Bean copy = Bean.deepCopy(new Bean(0, properties).and(defaults));
    copy.<Properties>second().setProperty("later", "2");

    assertThat(copy.<Properties>first().getProperty("later")).isEqualTo("2");
    assertThat(copy.first).isEqualTo(Map.of("own", "1"));
    assertThat(properties.getProperty("later")).isNull();
  }

  @Test
  void aConcurrentSet_neverTakesItsHiddenMapAlong() {
    Handlers sharingMaps = TypeHandlers.builder().share(ConcurrentMap.class).deep().build();
    Set<String> set = ConcurrentHashMap.newKeySet();
    Set<String> threads =
        new ConcurrentHashMap<String, Object>(Map.of("a", Thread.currentThread())).keySet("x");

    Copies.of(set, sharingMaps).add("a");

    assertThat(set).isEmpty();
    assertThat(Bean.deepCopy(threads)).containsExactly("a");
  }

  @Test
  void defaultsThatCannotBeCopied_areFlattened() {
    Properties defaults = new Properties();
    defaults.putAll(Map.of("name", "value", "thread", Thread.currentThread()));

    assertThat(Bean.deepCopy(new Properties(defaults)).getProperty("name")).isEqualTo("value");
  }
}
