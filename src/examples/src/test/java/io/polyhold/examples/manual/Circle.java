package io.polyhold.examples.manual;

final class Circle extends Shape.Base {
  Circle(double radius) {
    super(radius);
  }

  @Override
  public double area() {
    return Math.PI * size * size;
  }

  @Override
  public Circle copy() {
    return new Circle(size);
  }
}
