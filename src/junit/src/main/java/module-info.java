import org.jspecify.annotations.NullMarked;

/** Runs JUnit tests under an ownership audit. */
@NullMarked
module io.polyhold.junit {
  requires transitive io.polyhold;
  requires transitive org.junit.jupiter.api;
  requires static org.jspecify;

  exports io.polyhold.junit;
}
