package io.polyhold.perf;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Shapes that find a collision by double dispatch. */
interface Collider {
  boolean hits(Collider other);

  boolean hitsDisc(Disc other);

  boolean hitsBox(Box other);

  boolean hitsRing(Ring other);

  boolean hitsDot(Dot other);

  private static boolean areDiscsNear(float dx, float dy, float reach) {
    return dx * dx + dy * dy < reach * reach;
  }

  private static boolean areBoxesNear(float dx, float dy, float reach) {
    return Math.abs(dx) + Math.abs(dy) < reach;
  }

  /** Returns shapes of which each hits about one other in 2,000. */
  static List<Collider> shuffled(int count) {
    Random random = new Random(42);
    List<Collider> shapes = new ArrayList<>();
    while (shapes.size() < count) {
      float x = random.nextFloat(1000);
      float y = random.nextFloat(1000);
      float size = random.nextFloat(14);
      shapes.add(
          switch (random.nextInt(4)) {
            case 0 -> new Disc(x, y, size);
            case 1 -> new Box(x, y, size);
            case 2 -> new Ring(x, y, size);
            default -> new Dot(x, y, size);
          });
    }
    return shapes;
  }

  record Disc(float x, float y, float size) implements Collider {
    @Override
    public boolean hits(Collider other) {
      return other.hitsDisc(this);
    }

    @Override
    public boolean hitsDisc(Disc other) {
      return areDiscsNear(x - other.x, y - other.y, size + other.size);
    }

    @Override
    public boolean hitsBox(Box other) {
      return areBoxesNear(x - other.x, y - other.y, size + other.size);
    }

    @Override
    public boolean hitsRing(Ring other) {
      return areDiscsNear(x - other.x, y - other.y, size + other.size);
    }

    @Override
    public boolean hitsDot(Dot other) {
      return areDiscsNear(x - other.x, y - other.y, size + other.size);
    }
  }

  record Box(float x, float y, float size) implements Collider {
    @Override
    public boolean hits(Collider other) {
      return other.hitsBox(this);
    }

    @Override
    public boolean hitsDisc(Disc other) {
      return areBoxesNear(x - other.x, y - other.y, size + other.size);
    }

    @Override
    public boolean hitsBox(Box other) {
      return areBoxesNear(x - other.x, y - other.y, size + other.size);
    }

    @Override
    public boolean hitsRing(Ring other) {
      return areBoxesNear(x - other.x, y - other.y, size + other.size);
    }

    @Override
    public boolean hitsDot(Dot other) {
      return areBoxesNear(x - other.x, y - other.y, size + other.size);
    }
  }

  record Ring(float x, float y, float size) implements Collider {
    @Override
    public boolean hits(Collider other) {
      return other.hitsRing(this);
    }

    @Override
    public boolean hitsDisc(Disc other) {
      return areDiscsNear(x - other.x, y - other.y, size + other.size);
    }

    @Override
    public boolean hitsBox(Box other) {
      return areBoxesNear(x - other.x, y - other.y, size + other.size);
    }

    @Override
    public boolean hitsRing(Ring other) {
      return areDiscsNear(x - other.x, y - other.y, size + other.size);
    }

    @Override
    public boolean hitsDot(Dot other) {
      return areDiscsNear(x - other.x, y - other.y, size + other.size);
    }
  }

  record Dot(float x, float y, float size) implements Collider {
    @Override
    public boolean hits(Collider other) {
      return other.hitsDot(this);
    }

    @Override
    public boolean hitsDisc(Disc other) {
      return areDiscsNear(x - other.x, y - other.y, size + other.size);
    }

    @Override
    public boolean hitsBox(Box other) {
      return areBoxesNear(x - other.x, y - other.y, size + other.size);
    }

    @Override
    public boolean hitsRing(Ring other) {
      return areDiscsNear(x - other.x, y - other.y, size + other.size);
    }

    @Override
    public boolean hitsDot(Dot other) {
      return areDiscsNear(x - other.x, y - other.y, size + other.size);
    }
  }
}
