package io.polyhold.errorprone;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.ErrorProneJavaCompiler;
import com.google.errorprone.scanner.ScannerSupplier;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;

/** A compiler that runs Polyhold's checks and no others. */
final class Javac {
  record Finding(String check, long line) {}

  private static final JavaCompiler COMPILER =
      new ErrorProneJavaCompiler(
          ScannerSupplier.fromBugCheckerClasses(
              ClosedByHand.class,
              ConcurrentAdapter.class,
              DroppedElement.class,
              SecondOwner.class,
              SlowClassifierLoop.class,
              UnclosedOwner.class,
              UseAfterDisposal.class));

  private Javac() {}

  /** Compiles a file, which must have no error, and returns what the checks found. */
  static List<Finding> compile(Path file, Path output, String... flags) throws IOException {
    List<String> options = new ArrayList<>(List.of(flags));
    options.addAll(List.of("-d", output.toString(), "-proc:none"));
    options.add("-XDaddTypeAnnotationsToSymbol=true");
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    try (var files = COMPILER.getStandardFileManager(diagnostics, null, null)) {
      var sources = files.getJavaFileObjects(file.toFile());
      boolean compiles = COMPILER.getTask(null, files, diagnostics, options, null, sources).call();
      assertThat(compiles).as("%s", diagnostics.getDiagnostics()).isTrue();
    }
    return diagnostics.getDiagnostics().stream()
        .filter(each -> each.getCode().endsWith("error.prone"))
        .map(each -> new Finding(checkIn(each.getMessage(Locale.ROOT)), each.getLineNumber()))
        .toList();
  }

  private static String checkIn(String message) {
    return message.substring(message.indexOf('[') + 1, message.indexOf(']'));
  }
}
