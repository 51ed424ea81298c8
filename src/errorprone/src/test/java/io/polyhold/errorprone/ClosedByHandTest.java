package io.polyhold.errorprone;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedByHandTest extends CheckTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "for (Res r : list) r.close(); list.clear();",
        "list.forEach(Res::close);",
        "map.values().forEach(r -> r.close()); map.closeOrThrow(Exception.class);",
        """
        map.get("a").close(); map.erase("a");
        """,
        """
        Res old = map.get("a"); old.close(); map.overwrite("a", new Res());
        """,
        "try (Res first = list.get(0)) { first.use(); }",
        "var all = new ArrayList<>(list); list.clear(); for (Res r : all) r.close();",
        """
        try (var open = new OwningConcurrentMap<Integer, Res>()) {
          open.adopt(1, new Res()); for (Res r : open.values()) r.close();
        }
        """
      })
  void elementThatItsOwnerClosesAgain_isReported(String code) throws Exception {
    Program program = reported("Res.closedTwice = false;" + code);
    program.run();

    assertThat(Fixture.Res.closedTwice).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "list.remove(0).close();",
        "for (Res r : list.disown()) r.close();",
        """
        Res r = map.get("a"); r.close(); var unused = map.remove("a");
        """,
        "for (Res r : list) r.close(); var unused = list.disown();",
        "try (Owned<Res> first = list.release(0)) { first.get().use(); }",
        """
        var lent = new OwningArrayList<Res>(TypeHandlers.borrowing());
        lent.add(new Res()); lent.forEach(Res::close);
        """,
        """
        var all = new ArrayList<>(list); all.clear(); all.add(new Res()); all.forEach(Res::close);
        """,
        """
        try (var handles = new OwningArrayList<>(List.of(Shared.of(new Res())))) {
          handles.get(0).close();
        }
        """
      })
  void elementThatIsClosedOnce_isLeftAlone(String code) throws Exception {
    assertSilent("Res.closedTwice = false;" + code);

    assertThat(Fixture.Res.closedTwice).isFalse();
  }
}
