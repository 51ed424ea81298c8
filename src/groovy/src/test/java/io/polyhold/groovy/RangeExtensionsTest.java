package io.polyhold.groovy;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.groovy.Mode.Outcome;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Mode.class)
class RangeExtensionsTest {
  private static final String LIST = "def list = new OwningArrayList<Resource>([a, b, a2])";

  @Parameter Mode mode;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          list[0..1] = list[1..0]         | [b, a, a2] | ''
          list[0..1] = list.subList(1, 2) | [b, a2]    | a!
          list[0..<2] = [c, a]            | [c, a, a2] | b!
          list[-2..-1] = []               | [a]        | b! a2!
          list.putAt(1..0, b)              | [b, a2]    | a!
          list[1..<1] = [c]               | [a, c, b, a2] | ''
          """)
  void putAt_range_disposesOnlyWhatLeaves(String statement, String contents, String closed) {
    assertThat(mode.run(LIST, statement, "list")).isEqualTo(new Outcome(contents, closed));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          list[2..3] = [c]                                | IndexOutOfBoundsException
          list[0..1] = [c, (Resource) null]               | NullPointerException
          list[0..1] = new OwningArrayList<Resource>([c]) | OwnershipException
          """)
  void putAt_refused_changesNothing(String statement, String failure) {
    assertThat(
            mode.run(
                LIST,
                "try { " + statement + " } catch (" + failure + " e) { return list }",
                "null"))
        .isEqualTo(new Outcome("[a, b, a2]", ""));
  }
}
