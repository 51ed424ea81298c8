package io.polyhold.examples.manual;

final class Square extends Shape.Base {
  Square(double side) {
    super(side);
  }

  @Override
  public double area() {
    return size * size;
  }

  @Override
  public Square copy() {
    return new Square(size);
  }
}
