package io.polyhold.groovy;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.groovy.Mode.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the manual says of the idioms that the extensions leave alone, or cannot reach. */
@ParameterizedClass
@EnumSource(Mode.class)
class IdiomsTest {
  private static final String LIST = "def list = new OwningArrayList<Resource>([a, b])";
  private static final String MAP = "def map = new OwningHashMap<String, Resource>([k: a, l: b])";

  @Parameter Mode mode;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          list[0] = c                         | [c, b]
          list[[0, 1]] = [c, a2]              | [c, a2]
          list.removeAt(0)                    | [b]
          list.pop()                          | [b]
          list.removeLast()                   | [a]
          list << c                           | [a, b, c]
          list.swap(0, 1)                     | [b, a]
          list.reverse(true)                  | [b, a]
          list.shuffle(); list.sort()         | [a, b]
          list.sort(0..1) { it === a ? 1 : 0 } | [b, a]
          """)
  void listIdiom_handingOverOrReordering_disposesNothing(String statement, String contents) {
    assertThat(mode.run(LIST, statement, "list")).isEqualTo(new Outcome(contents, ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "list.removeAll { it === a }",
        "list.retainAll { it === b }",
        "list.removeElement(a)",
        "list.erase(0)",
        "list.overwrite(0, c)",
        "map.removeAll { k, v -> k == 'k' }",
        "map.retainAll { k, v -> k == 'l' }"
      })
  void removal_disposes(String statement) {
    assertThat(mode.run(LIST, MAP, statement).closed()).isEqualTo("a!");
  }

  @ParameterizedTest
  @CsvSource({"forEach, true", "each, false"})
  void classifierLoop_isSpecializedOnlyForMembers(String method, String specialized) {
    Outcome outcome =
        mode.run(
            "def walker = StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES)",
            "List<String> callers = []",
            "def all = new ArrayClassifier<Integer>(1..30_000)",
            "for (run in 1..8) all."
                + method
                + " { if (it == 30_000) walker.forEach { f -> callers << f.className } }",
            "callers.any { it.contains('LoopTemplate/') }");
    assertThat(outcome.result()).isEqualTo(specialized);
  }

  @Test
  void withCloseable_closesEachElement() {
    assertThat(mode.run(LIST, "list.withCloseable { it.size() }"))
        .isEqualTo(new Outcome("2", "a! b!"));
  }

  @Test
  void leftShift_refusedBySet_leaks() {
    assertThat(mode.run("new OwningHashSet<Resource>([a]).withCloseable { it << a2 }").closed())
        .isEqualTo("a!");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          List<Resource> all = list       | all += c
          List<Resource> all = list       | all -= a
          Map<String, Resource> all = map | all += [k: c]
          """)
  void compoundAssignment_rebindsToAPlainCollection(String declaration, String statement) {
    assertThat(
            mode.run(
                LIST, MAP, declaration, statement, "[all instanceof AutoCloseable, list, map]"))
        .isEqualTo(new Outcome("[false, [a, b], {k=a, l=b}]", ""));
  }

  @Test
  void unique_throughJdkType_isMendedOnlyInDynamicCode() {
    String call = "def dedupe = { List<Resource> all -> all.unique(true) }";
    assertThat(mode.run(LIST, call, "dedupe(list)").result())
        .isEqualTo(mode == Mode.DYNAMIC ? "[a, b]" : "[a!, b!]");
  }

  @Test
  void unique_onRichView_disposesEverything() {
    assertThat(mode.run(LIST, "list.asRich().unique(true)").result()).isEqualTo("[a!, b!]");
  }

  @Test
  void unique_onKeySet_disposesEverything() {
    String call =
        "try { map.keySet().unique() } catch (UnsupportedOperationException e) { return map }";
    assertThat(mode.run(MAP, call, "null")).isEqualTo(new Outcome("{}", "a! b!"));
  }

  @Test
  void putAt_exchangingMapValues_disposesOne() {
    assertThat(
            mode.run(MAP, "def old = map['k']", "map['k'] = map['l']", "map['l'] = old", "map")
                .result())
        .isEqualTo("{k=b, l=a!}");
  }

  @Test
  void put_exchangingMapValues_disposesNothing() {
    assertThat(mode.run(MAP, "map.put('k', map.put('l', map.at('k')))", "map"))
        .isEqualTo(new Outcome("{k=b, l=a}", ""));
  }
}
