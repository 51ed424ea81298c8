package io.polyhold.audit;

import java.io.Serial;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Something that an audit found, and the places that it came from. */
record Finding(String description, List<Origin> origins) {
  /** A place in the program, as a stack trace. */
  static final class Origin extends Throwable {
    @Serial private static final long serialVersionUID = 1;

    private static final String LIBRARY = Origin.class.getPackageName().replaceFirst("audit$", "");

    Origin(String what) {
      super(what);
    }

    /** Returns the innermost frame outside this library and the common ones that call it. */
    String caller() {
      return Arrays.stream(getStackTrace())
          .filter(frame -> !isMachinery(frame.getClassName()))
          .findFirst()
          .map(Object::toString)
          .orElse("an unknown place");
    }

    /** Returns how many classes were being initialized here. */
    long classInitializers() {
      return Arrays.stream(getStackTrace())
          .filter(frame -> frame.getMethodName().equals("<clinit>"))
          .count();
    }

    private static boolean isMachinery(String className) {
      return Stream.of(
                  "java.",
                  "jdk.",
                  "org.eclipse.collections.",
                  "kotlin.",
                  "groovy.",
                  "org.codehaus.groovy.")
              .anyMatch(className::startsWith)
          || Stream.of(
                  "internal",
                  "lifecycle",
                  "audit",
                  "handle",
                  "sequence",
                  "associative",
                  "classifier")
              .anyMatch(layer -> className.startsWith(LIBRARY + layer + "."));
    }
  }
}
