package io.polyhold.errorprone;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DroppedElementTest extends CheckTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      map.put("a", new Res()); => map.overwrite("a", new Res());
      map.remove("a"); => map.erase("a");
      if (map.containsKey("a")) map.remove("a"); => map.erase("a");
      map.putIfAbsent("a", new Res()); => map.adopt("a", new Res());
      list.set(0, new Res()); => list.overwrite(0, new Res());
      list.remove(0); => list.erase(0);
      list.subList(0, 1).remove(0); => list.subList(0, 1).erase(0);
      list.release(0); => list.release(0).close();
      list.releaseAll(); => list.releaseAll().close();
      set.add(new Named("a")); => set.adopt(new Named("a"));
      slots.set(0, Nullable.empty()); => slots.overwrite(0, Nullable.empty());
      List.of("a").forEach(map::remove); => forEach(map::erase);
      List.of("a").forEach(key -> map.remove(key)); => map.erase(key)
      List.of(new Named("a")).forEach(set::add); => forEach(set::adopt);
      try (OwningList<? extends Res> some = filled()) { some.remove(0); } => some.erase(0);
      try (var made = filled()) { made.remove(0); } => made.erase(0);
      try (var m = new OwningHashMap<Integer, Res>()) { m.put(1, new Res()); \
        m.put(1, new Res()); } => m.overwrite(1, new Res()); }
      try (var m = new OwningHashMap<>(Map.of(1, new Res()))) { m.put(1, new Res()); } \
        => m.overwrite
      try (var l = new OwningArrayList<Res>(TypeHandlers.deep())) { l.add(new Res()); \
        l.remove(0); } => l.erase(0);
      """)
  void mistake_isMendedByItsFix(String code, String safeForm) throws Exception {
    assertMended(code, safeForm);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      while (!deque.isEmpty()) deque.poll();
      deque.pop();
      deque.remove();
      list.removeLast();
      list.disown();
      map.replace("a", new Res());
      Collections.fill(list, new Res());
      Collections.copy(list, List.of(new Res()));
      try (var l = new OwningArrayList<>(List.of(new Named("a")))) { \
        Collections.replaceAll(l, new Named("a"), new Named("b")); }
      list.replaceAll(old -> new Res());
      map.replaceAll((key, old) -> new Res());
      map.compute("a", (key, old) -> new Res());
      map.computeIfPresent("a", (key, old) -> null);
      map.merge("a", new Res(), (old, next) -> next);
      map.merge("a", new Res(), (old, next) -> old);
      """)
  void mistake_isReported(String code) throws Exception {
    assertMistake(code);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      map.put("a", new Res()).close();
      list.add(new Res()); deque.add(new Res());
      list.remove(list.get(0));
      assertThatThrownBy(() -> list.remove(9));
      if (!map.containsKey("b")) map.put("b", new Res());
      if (map.get("b") == null) { map.put("b", new Res()); }
      String key = "b"; if (key.equals("a")) return null; map.put(key, new Res());
      map.clear(); map.put("a", new Res());
      map.erase("a"); map.put("a", new Res());
      map.put("k" + map.size(), new Res());
      try (var m = new OwningHashMap<Integer, Res>()) { m.put(1, new Res()); \
        m.put(2, new Res()); }
      try (var m = new OwningHashMap<Integer, Res>(9)) { for (int i = 0; i < 3; \
        i++) m.put(i, new Res()); }
      try (var m = new OwningHashMap<Integer, Res>()) { \
        if (hashCode() > 0) m.put(1, new Res()); else m.put(1, new Res()); }
      try (OwningMap<Integer, Res> m = OwningMaps.over(HashMap::new)) { m.put(1, new Res()); }
      class Pool { OwningMap<Integer, Res> m = new OwningHashMap<>(); Pool() { \
        m.put(1, new Res()); } } new Pool().m.close();
      class Pool { int next; void open(OwningMap<Integer, Res> m) { int id = next++; \
        m.put(id, new Res()); } }
      try (var m = new OwningHashMultimap<Integer, Res>()) { m.put(1, new Res()); \
        m.put(1, new Res()); }
      class Adder { void add(OwningSet<Res> identities) { identities.add(new Res()); } }
      Named n = new Named("a"); set.add(n); if (set.find(n).get() != n) n.close();
      Res first = list.get(0); list.set(0, list.get(1)); list.set(1, first);
      Res head = deque.peek(); deque.poll(); head.close();
      map.get("a").close(); map.remove("a");
      for (Res each : map.values()) each.close(); map.remove("a");
      Collections.swap(list, 0, 1);
      map.compute("a", (key, old) -> { old.close(); return new Res(); });
      map.merge("b", new Res(), (old, next) -> { throw new AssertionError(); });
      Res next = new Res(); map.merge("a", next, (old, same) -> { old.close(); return next; \
        });
      List.of("a").stream().map(map::remove).forEach(Res::close);
      List.of("a").stream().map(key -> map.remove(key)).forEach(Res::close);
      try (var l = new OwningArray<Nullable<Res>>(2, i -> Nullable.empty())) { \
        l.set(0, Nullable.of(new Res())); }
      try (var r = new Res(); var l = new OwningArrayList<Res>(TypeHandlers.borrowing())) { \
        l.add(r); l.copy().remove(0); l.remove(0); }
      var strings = new OwningArrayList<>(List.of("a")); strings.remove(0);
      OwningList raw = new OwningArrayList<>(List.of("a")); raw.remove(0);
      OwningList<?> unknown = new OwningArrayList<>(List.of("a")); unknown.remove(0);
      List<Res> plain = new ArrayList<>(list); plain.remove(0);
      """)
  void rightCode_isLeftAlone(String code) throws Exception {
    assertSilent(code);
  }

  @Test
  void putOfAKeyThatIsKnownToBePresent_isMended() throws Exception {
    assertMended(
        "String k = \"a\"; if (map.containsKey(k)) map.put(k, new Res());", "map.overwrite(k,");
    assertSilent("String k = \"b\"; if (map.containsKey(k)) {} else map.put(k, new Res());");
    assertSilent(
        "String k = \"a\"; if (map.containsKey(k)) { map.erase(k); map.put(k, new Res()); }");
  }

  @Test
  void theConcurrentMap_isKnownToo() throws Exception {
    assertMended(
        "try (var open = new OwningConcurrentMap<Integer, Res>()) { open.adopt(1, new Res()); open.remove(1); }",
        "open.erase(1)");
  }
}
