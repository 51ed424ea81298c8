package io.polyhold.errorprone;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.audit.OwnershipAudit;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Some statements in a subclass of {@link Fixture}, which can be checked, fixed and run. */
final class Program {
  private static final String TEMPLATE =
      """
      import static org.assertj.core.api.Assertions.assertThatThrownBy;

      import com.google.common.collect.Iterators;
      import io.polyhold.api.*;
      import io.polyhold.associative.*;
      import io.polyhold.classifier.*;
      import io.polyhold.handle.*;
      import io.polyhold.lifecycle.*;
      import io.polyhold.sequence.*;
      import java.util.*;
      import org.eclipse.collections.api.block.predicate.Predicate;
      import org.eclipse.collections.impl.list.mutable.ListAdapter;
      import org.eclipse.collections.impl.utility.Iterate;

      public class Subject extends io.polyhold.errorprone.Fixture {
        public Object call() throws Exception {
          if (true) {
            %s
          }
          return null;
        }
      }
      """;

  private final Path directory;
  private final Path file;

  Program(Path directory, String statements) throws IOException {
    this.directory = directory;
    this.file =
        Files.writeString(directory.resolve("Subject.java"), TEMPLATE.formatted(statements));
  }

  /** Compiles the program, and returns the name of the check behind each finding. */
  List<String> findings() throws IOException {
    return Javac.compile(file, directory).stream().map(Javac.Finding::check).toList();
  }

  /** Applies a check's suggested fixes, and returns the source, which must have no finding left. */
  String fix(String check) throws IOException {
    Javac.compile(file, directory, "-XepPatchChecks:" + check, "-XepPatchLocation:IN_PLACE");
    assertThat(findings()).isEmpty();
    return Files.readString(file);
  }

  /** Runs what was last compiled under an audit, and returns its result. */
  Object run() throws Exception {
    try (var loader = new URLClassLoader(new URL[] {directory.toUri().toURL()});
        var audit = OwnershipAudit.start()) {
      audit.probe(Fixture.Res.class, Fixture.Res::isClosed);
      try (var subject = (Fixture) loader.loadClass("Subject").getConstructor().newInstance()) {
        return subject.call();
      }
    }
  }
}
