package io.polyhold.errorprone;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UseAfterDisposalTest extends CheckTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      Res r = list.get(0); list.remove(r); list.add(r); \
        => list.add(list.remove(list.indexOf(r)));
      var r = list.getLast(); list.remove(r); list.addFirst(r); \
        => list.addFirst(list.remove(list.indexOf(r)));
      """)
  void mistake_isMendedByItsFix(String code, String safeForm) throws Exception {
    assertMended(code, safeForm);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      Res r = new Res(); list.add(r); list.remove(r); other.add(r);
      Res r = list.get(0); if (list.remove(r)) r.use();
      Res r = deque.peek(); deque.removeLastOccurrence(r); r.use();
      Res r = map.at("a"); map.remove("a", r); r.use();
      Named n = set.find(new Named("a")).get(); set.remove(n); n.use();
      Res r = list.get(0); list.clear(); r.use();
      try (var c = new ArrayClassifier<>(List.of(new Res()))) { \
        Res r = c.findFirst(each -> true).get(); c.compact(); r.use(); }
      Res r; try (var l = filled()) { r = l.get(0); } r.use();
      List<Res> kept; try (var l = filled()) { kept = l.stream().toList(); } \
        kept.get(0).use();
      List<Res> kept; try (var l = filled()) { kept = l.asRich().select(r -> true); } \
        kept.forEach(Res::use);
      Res[] kept; try (var l = filled()) { kept = l.toArray(new Res[0]); } \
        for (Res r : kept) r.use();
      class Source { Res first() { try (var l = filled()) { return l.get(0); } } } \
        new Source().first().use();
      """)
  void mistake_isReported(String code) throws Exception {
    assertMistake(code);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      Res r = list.get(0); list.remove(r); return r.isClosed() + " " + r + r.hashCode();
      Res r = new Res(); if (!list.remove(r)) r.use(); r.close();
      try (Named probe = new Named("a")) { set.remove(probe); probe.use(); }
      Named next = new Named("a"); set.remove(next); set.adopt(next);
      Res r = list.get(0); list.remove(r); r = list.get(0); r.use();
      Res r = list.get(0); if (r.isClosed()) { list.remove(r); return null; } r.use();
      for (Res r : List.copyOf(list)) { r.use(); list.remove(r); }
      Res r = list.get(0); list.subList(1, 2).clear(); r.use();
      Res r = list.get(0); other.transferFrom(list); list.clear(); r.use();
      Res r = list.get(0); list.clear(); r = other.get(0); r.use();
      Res r = list.get(0); var tail = list.subList(1, 2); tail.clear(); r.use();
      Res r = list.get(0); var alias = list; other.transferFrom(alias); list.clear(); r.use();
      Res r; try (var l = filled()) { r = l.remove(0); } r.use(); r.close();
      Res r; try (var l = filled()) { r = l.get(0); other.transferFrom(l); } r.use();
      Res r; try (var l = filled()) { r = list.get(0); } r.use();
      List<Res> kept; try (var l = filled()) { kept = l.stream().toList(); } \
        return kept.size();
      try (var l = filled()) { return l.stream().map(Res::isClosed).toList(); }
      try (var l = filled()) { Res r = l.get(0); other.transferFrom(l); return r; }
      try (var l = new OwningArrayList<Res>(TypeHandlers.borrowing())) { l.addAll(list); \
        return l.get(0); }
      """)
  void rightCode_isLeftAlone(String code) throws Exception {
    assertSilent(code);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        Res r = map.get("a"); map.erase("a"); r.use();
        """,
        """
        String k = "a"; Res r = map.at(k); map.overwrite(k, new Res()); r.use();
        """,
        "Res r = list.get(1); list.erase(1); r.use();",
        "var all = new ArrayList<>(list); list.clear(); all.get(0).use();",
        "Res r = list.get(0); list.closeOrThrow(Exception.class); r.use();",
        """
        java.util.function.Supplier<Res> first = () -> {
          try (var all = filled()) {
            if (!all.isEmpty()) return all.get(0);
            Objects.hash(all);
            return null;
          }
        };
        first.get().use();
        """
      })
  void loanThatIsErasedOrSnapshotted_isReported(String code) throws Exception {
    assertMistake(code);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        Res r = map.get("a"); map.erase("b"); r.use();
        """,
        """
        Res r = map.get("a"); map.overwrite("a", r); r.use();
        """,
        "Res r = list.get(1); list.erase(0); r.use();",
        "int i = 1; Res r = list.get(i); i--; list.erase(i); r.use();",
        """
        var all = new ArrayList<>(list); all.set(0, other.get(0)); list.clear(); all.get(0).use();
        """
      })
  void loanThatStays_isLeftAlone(String code) throws Exception {
    assertSilent(code);
  }
}
