package io.polyhold.internal.classifier.storage;

/** An exception that a codec throws. In the message, {@code %s} stands for the record's name. */
record CodecFailure(Class<? extends RuntimeException> exception, String message) {
  /**
   * The only failure that is thrown to the user. The others occur on a write, and make the segment
   * switch to references.
   */
  static final CodecFailure UNREADABLE =
      new CodecFailure(
          IllegalStateException.class,
          """
        Cannot read a packed %s: its constructor now changes values that it accepted before; \
        make it depend on its arguments alone, or use ArrayClassifier or HashClassifier""");

  static final CodecFailure ALTERED =
      refusal("the constructor or an accessor of %s alters a value: do that in a factory method");
  static final CodecFailure UNEQUAL =
      refusal("a %s with the same components was not equal to it: let equals compare by value");

  static CodecFailure isNull(String component) {
    return refusal(
        "the @Flat component "
            + component
            + " of a %s was null: use a value for that, or remove the mark");
  }

  private static CodecFailure refusal(String reason) {
    return new CodecFailure(ArrayStoreException.class, reason);
  }
}
