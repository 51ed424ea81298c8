import org.jspecify.annotations.NullMarked;

/** Runnable programs that use Polyhold. */
@NullMarked
module io.polyhold.examples {
  requires io.polyhold;
  requires java.desktop; // To write a PNG.
  requires static org.jspecify;

  // So that their records can be packed.
  opens io.polyhold.examples.bytecode to
      io.polyhold;
  opens io.polyhold.examples.render to
      io.polyhold;
  opens io.polyhold.examples.simulation to
      io.polyhold;

  // So that its classes can be copied field by field.
  opens io.polyhold.examples.game to
      io.polyhold;
}
