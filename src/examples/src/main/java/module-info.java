import org.jspecify.annotations.NullMarked;

/** Runnable programs that use Polyhold. */
@NullMarked
module io.polyhold.examples {
  requires io.polyhold;
  requires static org.jspecify;
}
