package io.polyhold.examples.manual;

import io.polyhold.api.Clonable;

/** The manual's elements. */
interface Shape extends Clonable<Shape>, AutoCloseable {
  double area();

  void grow();

  @Override
  void close();

  /** What the two shapes share. */
  abstract class Base implements Shape {
    double size;
    int closes;

    Base(double size) {
      this.size = size;
    }

    @Override
    public void grow() {
      size++;
    }

    @Override
    public void close() {
      closes++;
    }
  }
}
