package io.polyhold.perf;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.perf.program.Program;
import io.polyhold.perf.program.Version;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The versions that a benchmark compares must do the same work. */
class ProgramTest {
  private static List<Object> outputOf(Program program, Version version) {
    return Stream.generate(program.start(version)).limit(20).toList();
  }

  @ParameterizedTest
  @EnumSource
  void output_isTheSameInEachVersion(Program program) {
    List<Object> plain = outputOf(program, Version.PLAIN);

    assertThat(plain.toString()).containsPattern("hits=[1-9]|MultiPolygon=[1-9]|has no braces");
    assertThat(outputOf(program, Version.NEW_CONSTRUCTOR)).isEqualTo(plain);
    assertThat(outputOf(program, Version.OUR_LOOPS)).isEqualTo(plain);
  }

  @Test
  void search_findsTheSameLeadWithEachCopier() {
    SearchBenchmark search = new SearchBenchmark();

    assertThat(search.ours()).isNotZero().isEqualTo(search.byHand()).isEqualTo(search.byKryo());
  }
}
