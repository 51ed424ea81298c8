package io.polyhold.errorprone;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnclosedOwnerTest extends CheckTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "var all = new OwningArrayList<Res>(); all.add(new Res()); all.get(0).use();",
        "OwningList<Res> all = new OwningArrayList<>(List.of(new Res())); return all.size();",
        "var backup = list.copy(); for (Res r : backup) r.use();",
        "var all = new OwningArrayList<Res>(); all.transferFrom(list); all.forEach(Res::close);",
        "var open = new OwningConcurrentMap<Integer, Res>(); open.adopt(1, new Res());",
        "var scope = new OwningScope(); scope.adopt(new Res()).use();"
      })
  void ownerThatNothingCloses_isReported(String code) throws Exception {
    assertMistake(code);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "try (var all = new OwningArrayList<Res>()) { all.add(new Res()); }",
        "var all = list.copy(); all.closeOrThrow(Exception.class);",
        "var all = list.copy(); try (all) { all.get(0).use(); }",
        "var all = list.copy(); other.transferFrom(all);",
        "var all = list.copy(); while (!all.isEmpty()) all.remove(0).close();",
        "var all = list.copy(); Runnable end = all::close; end.run();",
        "var all = new OwningArrayList<Res>(); return all.size();",
        "var names = new OwningArrayList<Integer>(); names.add(1);",
        "var lent = new OwningArrayList<Res>(TypeHandlers.borrowing()); lent.addAll(list);"
      })
  void ownerThatIsClosedEmptiedOrPassedOn_isLeftAlone(String code) throws Exception {
    assertSilent(code);
  }
}
