package io.polyhold.examples.drawing;

import io.polyhold.api.Clonable;
import io.polyhold.handle.Shared;
import java.util.Locale;
import java.util.StringJoiner;

/** A shape, which owns a share of its brush. */
abstract class Shape implements Clonable<Shape>, AutoCloseable {
  private final Shared<Brush> brush;
  final double x;
  final double y;
  double size;

  Shape(Shared<Brush> brush, double x, double y, double size) {
    this.brush = brush;
    this.x = x;
    this.y = y;
    this.size = size;
  }

  Shape(Shape original) {
    this(original.brush.copy(), original.x, original.y, original.size);
  }

  abstract double area();

  /** Returns the start of an SVG element, up to its fill. */
  abstract String outline();

  final String svg() {
    return outline() + " fill=\"" + brush.get().color() + "\"/>";
  }

  @Override
  public final void close() {
    brush.close();
  }

  static final class Circle extends Shape {
    Circle(Shared<Brush> brush, double x, double y, double radius) {
      super(brush, x, y, radius);
    }

    private Circle(Circle original) {
      super(original);
    }

    @Override
    public Circle copy() {
      return new Circle(this);
    }

    @Override
    double area() {
      return Math.PI * size * size;
    }

    @Override
    String outline() {
      return String.format(Locale.ROOT, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"", x, y, size);
    }
  }

  /** A shape with corners at equal angles around its centre. */
  abstract static class Polygon extends Shape {
    Polygon(Shared<Brush> brush, double x, double y, double radius) {
      super(brush, x, y, radius);
    }

    Polygon(Polygon original) {
      super(original);
    }

    /** Returns each corner's distance from the centre, as a fraction of the size. */
    abstract double[] corners();

    @Override
    final String outline() {
      double[] corners = corners();
      StringJoiner points = new StringJoiner(" ", "<polygon points=\"", "\"");
      for (int i = 0; i < corners.length; i++) {
        double angle = 2 * Math.PI * i / corners.length;
        double reach = size * corners[i];
        points.add(
            String.format(
                Locale.ROOT,
                "%.1f,%.1f",
                x + reach * Math.sin(angle),
                y - reach * Math.cos(angle)));
      }
      return points.toString();
    }
  }

  static final class Diamond extends Polygon {
    Diamond(Shared<Brush> brush, double x, double y, double radius) {
      super(brush, x, y, radius);
    }

    private Diamond(Diamond original) {
      super(original);
    }

    @Override
    public Diamond copy() {
      return new Diamond(this);
    }

    @Override
    double area() {
      return 1.4 * size * size;
    }

    @Override
    double[] corners() {
      return new double[] {1, 0.7, 1, 0.7};
    }
  }

  static final class Star extends Polygon {
    Star(Shared<Brush> brush, double x, double y, double radius) {
      super(brush, x, y, radius);
    }

    private Star(Star original) {
      super(original);
    }

    @Override
    public Star copy() {
      return new Star(this);
    }

    @Override
    double area() {
      return 2 * Math.sin(Math.PI / 5) * size * size;
    }

    @Override
    double[] corners() {
      return new double[] {1, 0.4, 1, 0.4, 1, 0.4, 1, 0.4, 1, 0.4};
    }
  }
}
