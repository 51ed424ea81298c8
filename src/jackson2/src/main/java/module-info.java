import org.jspecify.annotations.NullMarked;

/** Reads and writes Polyhold's containers with Jackson 2. */
@NullMarked
@SuppressWarnings("module") // The digit names the Jackson, not a version of this module.
module io.polyhold.jackson2 {
  requires transitive com.fasterxml.jackson.databind;
  requires io.polyhold.json;
  requires static org.jspecify;

  exports io.polyhold.jackson2;

  provides com.fasterxml.jackson.databind.Module with
      io.polyhold.jackson2.PolyholdModule;
}
