package io.polyhold.errorprone;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.audit.OwnershipAudit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualSnippetsTest {
  @Test
  void checks_reportExactlyTheLinesMarkedAsWrong(@TempDir Path output) throws IOException {
    Path file = Path.of("src/test/java/io/polyhold/errorprone/ManualSnippets.java");
    List<String> lines = Files.readAllLines(file);
    List<Long> wrong =
        LongStream.rangeClosed(1, lines.size())
            .filter(line -> lines.get((int) line - 1).contains("// wrong"))
            .boxed()
            .toList();

    assertThat(Javac.compile(file, output))
        .extracting(Javac.Finding::line)
        .hasSize(6)
        .isEqualTo(wrong);
  }

  @Test
  void rightCode_passesTheAudit() {
    try (var audit = OwnershipAudit.start();
        var snippets = new ManualSnippets()) {
      audit.probe(Fixture.Res.class, Fixture.Res::isClosed);
      assertThat(snippets.call()).isEqualTo(6L);
    }
  }
}
