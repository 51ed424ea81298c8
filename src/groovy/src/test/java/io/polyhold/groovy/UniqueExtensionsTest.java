package io.polyhold.groovy;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.groovy.Mode.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@EnumSource(Mode.class)
class UniqueExtensionsTest {
  private static final String LIST = "def all = new OwningArrayList<Resource>([a, b, a2])";
  private static final String DEQUE = "def all = new OwningArrayDeque<Resource>([a, b, a2])";

  @Parameter Mode mode;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "unique(true)",
        "unique { it.letter }",
        "unique { x, y -> x.letter <=> y.letter }",
        "unique(true) { it.letter }",
        "unique(Comparator.<Resource>naturalOrder())",
        "unique(true, Comparator.<Resource>naturalOrder())"
      })
  void unique_anyForm_disposesOnlyDuplicates(String call) {
    assertThat(mode.run(LIST, "List<Resource> same = all." + call, "assert same === all", "all"))
        .isEqualTo(new Outcome("[a, b]", "a2!"));
    assertThat(mode.run(DEQUE, "assert all." + call + " === all", "all"))
        .isEqualTo(new Outcome("[a, b]", "a2!"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "OwningList<Resource> all = new OwningLinkedList<Resource>([a, b, a2])",
        "OwningDeque<Resource> all = new OwningArrayDeque<Resource>([a, b, a2])",
        "def all = new OwningArrayList<Resource>([c, a, b, a2]).subList(1, 4)",
        "def all = new OwningTreeMultiset<Resource>([a, b, a2])",
        "def all = new OwningHashMultiset<Resource>([a, b, a2])",
        "def all = new OwningTreeMap<Integer, Resource>([1: a, 2: b, 3: a2]).values()",
        "def all = new ArrayClassifier<Resource>([a, b, a2])",
        "def all = (Segment<Resource>) new ArrayClassifier<Resource>([a, b, a2]).segment(Resource)"
      })
  void unique_anyContainer_disposesOnlyDuplicates(String declaration) {
    assertThat(mode.run(declaration, "all.unique { it.letter }", "all"))
        .isEqualTo(new Outcome("[a, b]", "a2!"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"OwningHashSet", "OwningTreeSet"})
  void unique_set_disposesOnlyDuplicates(String type) {
    assertThat(mode.run("new " + type + "<Resource>([a, b]).unique { it.letter.size() }"))
        .isEqualTo(new Outcome("[a]", "b!"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "unique(false)",
        "unique(false) { it.letter }",
        "unique(false, Comparator.<Resource>naturalOrder())"
      })
  void unique_notMutating_borrows(String call) {
    assertThat(mode.run(LIST, "[all." + call + ", all]"))
        .isEqualTo(new Outcome("[[a, b], [a, b, a2]]", ""));
  }

  @Test
  void unique_noArguments_onOwningList_comparesOnlyNeighbours() {
    assertThat(mode.run(LIST, "[all.unique(), all]")).isEqualTo(new Outcome("[0, [a, b, a2]]", ""));
  }

  @Test
  void unique_noArguments_elsewhere_disposesOnlyDuplicates() {
    assertThat(mode.run(DEQUE, "all.unique()")).isEqualTo(new Outcome("[a, b]", "a2!"));
    assertThat(mode.run(LIST, "all.subList(0, 3).unique()"))
        .isEqualTo(new Outcome("[a, b]", "a2!"));
  }

  @Test
  void unique_instanceStoredTwice_keepsItOpen() {
    assertThat(mode.run("new OwningArrayList<Resource>([a, b, a]).unique(true)"))
        .isEqualTo(new Outcome("[a, b]", ""));
  }

  @Test
  void unique_packedRecords_keepsTheFirstOfEach() {
    String packed =
        "def all = new PackedClassifier<Object>([new Point(1), 'x', new Point(1), new Point(2)])";
    assertThat(
            mode.run(packed.replace("Point", Point.class.getCanonicalName()), "all.unique()")
                .result())
        .isEqualTo("[Point[x=1], Point[x=2], x]");
  }

  @Test
  void unique_closureThrows_changesNothing() {
    String failing = "all.unique { if (it === a2) throw new IOException(); 0 }";
    assertThat(
            mode.run(LIST, "try { " + failing + " } catch (IOException e) { return all }", "null"))
        .isEqualTo(new Outcome("[a, b, a2]", ""));
  }

  public record Point(int x) {}
}
