/** A user's module, with the one "requires" that Polyhold asks for. */
module com.example {
  requires io.polyhold;

  opens com.example to
      io.polyhold;
}
