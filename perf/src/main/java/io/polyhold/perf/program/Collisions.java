package io.polyhold.perf.program;

import io.polyhold.api.ClassifiedList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.dyn4j.collision.narrowphase.Gjk;
import org.dyn4j.geometry.AABB;
import org.dyn4j.geometry.Convex;
import org.dyn4j.geometry.Geometry;
import org.dyn4j.geometry.Transform;
import org.dyn4j.geometry.Vector2;

/** A step of a game: dyn4j's shapes drift and turn, and bullets and a cursor are tested on them. */
final class Collisions {
  private static final int SHAPES = 2_000;
  private static final int BULLETS = 8;
  private static final double WIDTH = 100;

  private final Random random = new Random(42);
  private final Gjk detector = new Gjk();
  private final Transform identity = new Transform();
  private final Version version;
  private final List<Convex> shapes;
  private double drift = 0.1;

  private record Frame(int hits, int underCursor, double area) {}

  Collisions(Version version) {
    this.version = version;
    this.shapes = version.newList();
    while (shapes.size() < SHAPES) {
      shapes.add(placed(randomShape()));
    }
  }

  private Convex randomShape() {
    double size = random.nextDouble(0.5, 2);
    return switch (random.nextInt(7)) {
      case 0 -> Geometry.createCircle(size / 2);
      case 1 -> Geometry.createRectangle(size, 1);
      case 2 -> Geometry.createEquilateralTriangle(size);
      case 3 -> Geometry.createUnitCirclePolygon(6, size / 2);
      case 4 -> Geometry.createCapsule(size + 1, 0.5);
      case 5 -> Geometry.createEllipse(size, 1);
      default -> Geometry.createHorizontalSegment(size);
    };
  }

  private Convex placed(Convex shape) {
    shape.translate(random.nextDouble(WIDTH), random.nextDouble(WIDTH));
    return shape;
  }

  Object step() {
    drift = -drift;
    List<Convex> bullets = new ArrayList<>();
    while (bullets.size() < BULLETS) {
      bullets.add(placed(Geometry.createCircle(0.2)));
    }
    Vector2 cursor = new Vector2(random.nextDouble(WIDTH), random.nextDouble(WIDTH));
    return version == Version.OUR_LOOPS ? withOurLoops(bullets, cursor) : plain(bullets, cursor);
  }

  private Frame plain(List<Convex> bullets, Vector2 cursor) {
    for (Convex shape : shapes) {
      move(shape);
    }
    int hits = 0;
    for (Convex bullet : bullets) {
      AABB bounds = bullet.createAABB();
      for (Convex shape : shapes) {
        if (isHit(shape, bullet, bounds)) {
          hits++;
        }
      }
    }
    int underCursor = 0;
    double area = 0;
    for (Convex shape : shapes) {
      if (shape.contains(cursor)) {
        underCursor++;
      }
      area += shape.getArea();
    }
    return new Frame(hits, underCursor, area);
  }

  private Frame withOurLoops(List<Convex> bullets, Vector2 cursor) {
    ClassifiedList<Convex> all = (ClassifiedList<Convex>) shapes;
    all.forEachUnordered(this::move);
    int hits = 0;
    for (Convex bullet : bullets) {
      AABB bounds = bullet.createAABB();
      hits += all.count(shape -> isHit(shape, bullet, bounds));
    }
    return new Frame(
        hits, all.count(shape -> shape.contains(cursor)), all.sumOfDouble(Convex::getArea));
  }

  private void move(Convex shape) {
    shape.translate(drift, 0);
    shape.rotateAboutCenter(0.01);
  }

  private boolean isHit(Convex shape, Convex bullet, AABB bounds) {
    return shape.createAABB().overlaps(bounds)
        && detector.detect(shape, identity, bullet, identity);
  }
}
