import org.jspecify.annotations.NullMarked;

/** Reads and writes Polyhold's containers with Jackson 3. */
@NullMarked
@SuppressWarnings("module") // The digit names the Jackson, not a version of this module.
module io.polyhold.jackson3 {
  requires transitive tools.jackson.databind;
  requires io.polyhold.json;
  requires static org.jspecify;

  exports io.polyhold.jackson3;

  provides tools.jackson.databind.JacksonModule with
      io.polyhold.jackson3.PolyholdModule;
}
