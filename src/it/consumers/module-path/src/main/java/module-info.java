/** A user's module, with the one "requires" that Polyhold asks for. */
module com.example {
  requires io.polyhold;

  exports com.example.exported;

  opens com.example to
      io.polyhold;
}
