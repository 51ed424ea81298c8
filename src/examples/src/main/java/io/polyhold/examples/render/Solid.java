package io.polyhold.examples.render;

/** Something that a ray can hit from the outside. */
sealed interface Solid {
  double MISS = Double.POSITIVE_INFINITY;

  /** Returns how far a ray goes before it hits this solid, or {@link #MISS}. */
  double distance(Ray ray);

  /** Returns the unit vector that points out of the surface at a point. */
  Vec normalAt(Vec point);

  Paint paint();

  /** A colour, and how much of its surroundings it mirrors, from 0 to 1. */
  record Paint(Vec colour, double gloss) {}

  record Sphere(Vec centre, double radius, Paint paint) implements Solid {
    @Override
    public double distance(Ray ray) {
      Vec toCentre = centre.minus(ray.from());
      double along = toCentre.dot(ray.direction());
      double halfChordSquared = radius * radius - (toCentre.dot(toCentre) - along * along);
      return halfChordSquared < 0 || along < 0 ? MISS : along - Math.sqrt(halfChordSquared);
    }

    @Override
    public Vec normalAt(Vec point) {
      return point.minus(centre).unit();
    }
  }

  /** A box whose edges follow the axes, and reach out from its centre by these lengths. */
  record Box(Vec centre, Vec reach, Paint paint) implements Solid {
    @Override
    public double distance(Ray ray) {
      // On each axis, the ray is between the box's two faces for a stretch around a middle.
      Vec middle = centre.minus(ray.from()).times(ray.inverse());
      Vec stretch = reach.times(ray.inverse());
      double x = Math.abs(stretch.x());
      double y = Math.abs(stretch.y());
      double z = Math.abs(stretch.z());
      if (Math.abs(middle.x() - middle.z()) > x + z) {
        return MISS;
      }
      double in = Math.max(middle.x() - x, Math.max(middle.y() - y, middle.z() - z));
      double out = Math.min(middle.x() + x, Math.min(middle.y() + y, middle.z() + z));
      return in <= out && in > 0 ? in : MISS;
    }

    @Override
    public Vec normalAt(Vec point) {
      Vec offset = point.minus(centre);
      return new Vec(
              side(offset.x(), reach.x()), side(offset.y(), reach.y()), side(offset.z(), reach.z()))
          .unit();
    }

    private static double side(double offset, double reach) {
      return Math.abs(offset) > reach - 1e-9 ? Math.signum(offset) : 0;
    }
  }

  /** A plane through a point, which can be seen from the side that its normal points to. */
  record Plane(Vec point, Vec normal, Paint paint) implements Solid {
    @Override
    public double distance(Ray ray) {
      double approach = normal.dot(ray.direction());
      return approach < 0 ? point.minus(ray.from()).dot(normal) / approach : MISS;
    }

    @Override
    public Vec normalAt(Vec anywhere) {
      return normal;
    }
  }
}
