import org.jspecify.annotations.NullMarked;

/** What the two Jackson modules share. It has no API for users. */
@NullMarked
@SuppressWarnings("module") // The two are compiled after this one.
module io.polyhold.json {
  requires transitive io.polyhold;
  requires static com.google.errorprone.annotations;
  requires static org.jspecify;

  exports io.polyhold.json to
      io.polyhold.jackson2,
      io.polyhold.jackson3;
}
