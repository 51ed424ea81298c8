package io.polyhold.groovy;

import groovy.lang.GroovyShell;
import java.util.List;
import java.util.stream.Collectors;

/** The two ways to compile Groovy, which choose among methods by different rules. */
enum Mode {
  DYNAMIC(""),
  STATIC("@groovy.transform.CompileStatic");

  private static final GroovyShell SHELL = new GroovyShell();
  private static final String SCRIPT =
      """
      import io.polyhold.api.*
      import io.polyhold.associative.*
      import io.polyhold.classifier.*
      import io.polyhold.groovy.Resource
      import io.polyhold.sequence.*

      %s
      Object body(Resource a, Resource b, Resource a2, Resource c) {
        %s
      }
      """;

  private final String annotation;

  Mode(String annotation) {
    this.annotation = annotation;
  }

  /** Runs statements that may use the new resources a, b, a2 and c, of which a2 equals a. */
  Outcome run(String... statements) {
    List<Resource> resources =
        List.of(new Resource("a"), new Resource("b"), new Resource("a2"), new Resource("c"));
    Object result =
        SHELL
            .parse(SCRIPT.formatted(annotation, String.join("\n", statements)))
            .invokeMethod("body", resources.toArray());
    String closed =
        resources.stream()
            .map(Resource::toString)
            .filter(name -> name.endsWith("!"))
            .collect(Collectors.joining(" "));
    return new Outcome(String.valueOf(result), closed);
  }

  /** The value of the last statement, and the resources that were closed. */
  record Outcome(String result, String closed) {}
}
