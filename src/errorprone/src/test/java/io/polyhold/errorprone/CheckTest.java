package io.polyhold.errorprone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of all checks assert. A test class is named after its check. */
abstract class CheckTest {
  final String check = getClass().getSimpleName().replace("Test", "");

  @TempDir Path directory;

  Program reported(String code) throws IOException {
    Program program = new Program(directory, code);
    assertThat(program.findings()).containsExactly(check);
    return program;
  }

  /** Asserts that the code is reported, and that it really is wrong. */
  Program assertMistake(String code) throws IOException {
    Program program = reported(code);
    assertThatThrownBy(program::run)
        .hasMessageMatching("(?s)The ownership audit.*|used after close");
    return program;
  }

  void assertMended(String code, String safeForm) throws Exception {
    Program program = assertMistake(code);
    assertThat(program.fix(check)).contains(safeForm);
    program.run();
  }

  /** Asserts that the code is not reported, and that it really is right. */
  void assertSilent(String code) throws Exception {
    Program program = new Program(directory, code);
    assertThat(program.findings()).isEmpty();
    program.run();
  }
}
