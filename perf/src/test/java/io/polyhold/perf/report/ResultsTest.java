package io.polyhold.perf.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsTest {
  private static final Section LOOPS = Section.onEachJdk("Some loops", "About loops.\n", List.of());
  private static final Section COPIES = Section.onEachJdk("Copies", "About copies.\n", List.of());
  private static final String ROWS =
      """
      | sum | list | 12.4x ±3% as fast | 1 / 12 | 123x ±5% as fast | 1 / 123 |
      | sum of eight | list | 0.954x ±30%† as fast | 1 / 1 |
      """;

  private Results results;

  @BeforeEach
  void measureLoops(@TempDir Path directory) throws IOException {
    results = new Results(directory.resolve("results.md"), List.of(LOOPS, COPIES));
    results.update(LOOPS, ROWS);
  }

  @Test
  void measuringOneTable_keepsTheOthers() throws IOException {
    results.update(COPIES, "old\n");
    results.update(COPIES, "new\n");
    assertThat(results.tableOf("some-loops")).isEqualTo(ROWS);
    assertThat(results.tableOf("copies")).isEqualTo("new\n");
  }

  @Test
  void aSummary_spansItsRowsAndKeepsTheirMark() throws IOException {
    Summaries summaries = new Summaries(results);
    assertThat(summaries.range("some-loops", "sum")).isEqualTo("12x to 123x as fast");
    assertThat(summaries.range("some-loops", "sum", "sum of eight"))
        .isEqualTo("0.95x to 123x† as fast");
  }

  @Test
  void aSummaryOfAMissingRow_saysWhatToMeasure() {
    assertThatIllegalStateException()
        .isThrownBy(() -> new Summaries(results).range("copies", "game"))
        .withMessage("Measure copies, which lacks the row game");
  }
}
