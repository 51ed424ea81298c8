package io.polyhold.errorprone;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwnershipException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecondOwnerTest extends CheckTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      list.forEach(other::add); => other.transferFrom(list);
      map.values().forEach(deque::addLast); => deque.transferFrom(map.values());
      other.addAll(Collections.unmodifiableList(list)); => other.transferFrom(list);
      other.addAll(List.copyOf(list)); => other.transferFrom(list);
      other.add(list.get(0)); => other.addCopy(list.get(0));
      var first = map.at("a"); other.adopt(first); => other.addCopy(first);
      for (Res each : list) other.add(each); => other.addCopy(each);
      list.forEach(each -> other.add(each)); => other.addCopy(each)
      map.forEach((key, value) -> other.add(value)); => other.addCopy(value)
      try (var a = new OwningArrayList<>(List.of(Shared.of(new Res()))); \
        var b = new OwningArrayList<Shared<Res>>()) { b.add(a.get(0)); } \
        => b.addCopy(a.get(0));
      """)
  void mistake_isMendedByItsFix(String code, String safeForm) throws Exception {
    assertMended(code, safeForm);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      list.forEach(other::add); list.clear();
      list.stream().filter(each -> true).forEach(other::add);
      other.addAll(list.stream().toList());
      other.add(0, list.getFirst());
      deque.push(set.find(new Named("a")).orElseThrow());
      map.overwrite("b", list.get(0));
      try (var m = new OwningHashMap<String, Res>()) { \
        m.putAll(Collections.unmodifiableMap(map)); }
      """)
  void mistake_isReported(String code) throws Exception {
    assertMistake(code);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      other.add(list.remove(0));
      other.add(list.get(0).copy());
      list.stream().map(Res::copy).forEach(other::add);
      list.disown().forEach(other::add);
      assertThatThrownBy(() -> other.addAll(list));
      class Pool { OwningList<Res> all() { return list; } } new Pool().all().add(list.get(0));
      list.add(list.get(0));
      var head = list.subList(0, 1); head.add(list.get(1));
      var alias = list; alias.add(list.get(0));
      OwningList<Res> to = other; to = list; to.add(list.get(0));
      Res each = list.get(0); each = new Res(); other.add(each);
      Res first = list.get(0); list.remove(0); other.add(first);
      Res first = list.get(0); var all = list.disown(); all.get(1).close(); other.add(first);
      List<Res> plain = new ArrayList<>(); list.forEach(plain::add); plain.addAll(list);
      try (var view = new OwningArrayList<Res>(TypeHandlers.borrowing())) { \
        list.forEach(view::add); }
      Handlers h = TypeHandlers.borrowing(); try (var view = new OwningArrayList<Res>(h)) { \
        view.add(new Res()); other.add(view.get(0)); }
      class Index { final OwningList<Res> view; Index() { \
        this.view = new OwningArrayList<>(TypeHandlers.borrowing()); } void see() { \
        view.add(list.get(0)); } } new Index().see();
      try (var a = new OwningArrayList<>(List.of(Shared.of(new Res()))); \
        var b = new OwningArrayList<Shared<Res>>()) { b.add(a.get(0).share()); }
      try (var keys = new OwningHashMap<Res, Res>()) { keys.put(list.get(0), new Res()); \
        keys.forEach((key, value) -> key.use()); }
      var strings = new OwningArrayList<String>(); \
        new OwningArrayList<>(List.of("a")).forEach(strings::add);
      """)
  void rightCode_isLeftAlone(String code) throws Exception {
    assertSilent(code);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        Res r = new Res(); map.overwrite("b", r); list.add(r);
        """,
        "Res r = new Res(); list.add(r); r.use(); other.add(r);"
      })
  void newResourceInTwoOwners_isReported(String code) throws Exception {
    assertMistake(code);
  }

  @Test
  void constructorThatIsGivenAnOwner_isReported() throws Exception {
    Program program = reported("new OwningArrayList<>(list).close();");

    assertThatThrownBy(program::run).isInstanceOf(OwnershipException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Res r = new Res(); list.add(r); list.add(r);",
        "Res r = new Res(); list.add(r); var unused = list.remove(2); other.add(r);",
        "Res r = new Res(); if (list.isEmpty()) list.add(r); else other.add(r);",
        "new OwningArrayList<>(list.disown()).close();"
      })
  void resourceThatMoves_isLeftAlone(String code) throws Exception {
    assertSilent(code);
  }
}
