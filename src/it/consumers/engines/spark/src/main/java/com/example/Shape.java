package com.example;

// snippet: spark-shapes
import java.io.Serializable;

interface Shape extends Serializable {
  long area();

  record Square(int side) implements Shape {
    @Override
    public long area() {
      return (long) side * side;
    }
  }

  record Rectangle(int width, int height) implements Shape {
    @Override
    public long area() {
      return (long) width * height;
    }
  }
}
// end snippet
