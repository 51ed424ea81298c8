package io.polyhold.examples.drawing;

import java.util.function.Consumer;

/** Stands for a native resource, such as a texture, that must be closed exactly once. */
final class Brush implements AutoCloseable {
  private final String color;
  private final Consumer<String> log;

  Brush(String color, Consumer<String> log) {
    this.color = color;
    this.log = log;
    log.accept("opened " + color);
  }

  String color() {
    return color;
  }

  @Override
  public void close() {
    log.accept("closed " + color);
  }
}
