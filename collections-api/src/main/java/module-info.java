import org.jspecify.annotations.NullMarked;

/** The interfaces and exceptions of Polyhold. The classes are in module {@code io.polyhold}. */
@NullMarked
module io.polyhold.api {
  requires transitive org.eclipse.collections.api;
  requires static com.fasterxml.jackson.annotation;
  requires static com.google.errorprone.annotations;
  requires static org.jspecify;

  exports io.polyhold.api;
}
