package io.polyhold.examples.render;

import io.polyhold.api.Classifier;
import java.util.List;

/**
 * Follows a ray through each pixel, with shadows and reflections. It asks two questions of its
 * solids, and only how it asks them depends on the container.
 */
abstract class Tracer {
  private static final int BOUNCES = 2;

  /** How far from a surface a new ray starts, so that rounding does not make it hit that. */
  private static final double CLEARANCE = 1e-6;

  private static final Vec EYE = new Vec(13, 6.5, -17);
  private static final Vec FORWARD = new Vec(0, -1.5, -2).minus(EYE).unit();
  private static final Vec RIGHT = new Vec(0, 1, 0).cross(FORWARD).unit();
  private static final Vec UP = FORWARD.cross(RIGHT);
  private static final Vec SUN = new Vec(-0.3, 0.8, -0.7).unit();
  private static final Vec HAZE = new Vec(0.9, 0.93, 1);
  private static final Vec ZENITH = new Vec(0.3, 0.5, 0.95);

  /** Returns the solid with the least distance along a ray, which may still be a miss. */
  abstract Solid nearest(Ray ray);

  abstract boolean hitsAny(Ray ray);

  static Tracer over(List<Solid> solids) {
    return new Tracer() {
      @Override
      Solid nearest(Ray ray) {
        Solid nearest = solids.get(0);
        double least = Solid.MISS;
        for (Solid solid : solids) {
          double distance = solid.distance(ray);
          if (distance < least) {
            least = distance;
            nearest = solid;
          }
        }
        return nearest;
      }

      @Override
      boolean hitsAny(Ray ray) {
        for (Solid solid : solids) {
          if (solid.distance(ray) < Solid.MISS) {
            return true;
          }
        }
        return false;
      }
    };
  }

  static Tracer over(Classifier<Solid> solids) {
    return new Tracer() {
      @Override
      Solid nearest(Ray ray) {
        return solids.findMin(solid -> solid.distance(ray)).orElseThrow();
      }

      @Override
      boolean hitsAny(Ray ray) {
        return solids.anyMatch(solid -> solid.distance(ray) < Solid.MISS);
      }
    };
  }

  /** Returns the pixels, row by row, as RGB. */
  final int[] render(int width, int height) {
    int[] pixels = new int[width * height];
    for (int i = 0; i < pixels.length; i++) {
      int row = i / width;
      double right = (i % width + 0.5 - width / 2.0) / width;
      double up = (height / 2.0 - row - 0.5) / width;
      Vec colour =
          colourOf(
              new Ray(EYE, FORWARD.plus(RIGHT.times(right)).plus(UP.times(up)).unit()), BOUNCES);
      pixels[i] = level(colour.x()) << 16 | level(colour.y()) << 8 | level(colour.z());
    }
    return pixels;
  }

  private static int level(double light) {
    return (int) (255 * Math.sqrt(Math.min(1, light)));
  }

  private Vec colourOf(Ray ray, int bounces) {
    Solid solid = nearest(ray);
    double distance = solid.distance(ray);
    if (distance == Solid.MISS) {
      return HAZE.towards(ZENITH, Math.sqrt(Math.abs(ray.direction().y())));
    }
    Vec normal = solid.normalAt(ray.at(distance));
    Vec point = ray.at(distance).plus(normal.times(CLEARANCE));
    double facing = normal.dot(SUN);
    double sunlight = facing > 0 && !hitsAny(new Ray(point, SUN)) ? facing : 0;
    Vec colour = solid.paint().colour().times(0.2 + 0.9 * sunlight);
    if (bounces == 0 || solid.paint().gloss() == 0) {
      return colour;
    }
    Vec mirrored = ray.direction().minus(normal.times(2 * normal.dot(ray.direction())));
    return colour.towards(colourOf(new Ray(point, mirrored), bounces - 1), solid.paint().gloss());
  }
}
