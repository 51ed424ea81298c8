package io.polyhold.perf;

import io.polyhold.api.Flat;
import java.util.List;

/** Records that hold flat records. */
sealed interface Mover {
  List<Populations.Factory<Mover>> KINDS =
      List.of(
          (i, step) -> new Ball(start(i), speed(step)),
          (i, step) -> new Drone(start(i), speed(step), step),
          (i, step) -> new Dust(start(i), speed(step), 0.5),
          (i, step) -> new Ship(start(i), speed(step), "ship"));

  Mover moved(double dt);

  private static Vec start(int i) {
    return new Vec(i * 7919 % 1000, i * 31 % 10, i % 13);
  }

  private static Vec speed(int step) {
    return new Vec(step, 0, -1);
  }

  /** A point or a direction. */
  @Flat
  record Vec(double x, double y, double z) {
    Vec plus(Vec other) {
      return new Vec(x + other.x, y + other.y, z + other.z);
    }

    Vec times(double factor) {
      return new Vec(x * factor, y * factor, z * factor);
    }
  }

  /** Has only its vectors. */
  record Ball(Vec at, Vec speed) implements Mover {
    @Override
    public Mover moved(double dt) {
      return new Ball(at.plus(speed.times(dt)), speed);
    }
  }

  /** Has a number too. */
  record Drone(Vec at, Vec speed, int gear) implements Mover {
    @Override
    public Mover moved(double dt) {
      return new Drone(at.plus(speed.times(dt * gear)), speed, gear);
    }
  }

  /** Is slowed down. */
  record Dust(Vec at, Vec speed, double drag) implements Mover {
    @Override
    public Mover moved(double dt) {
      return new Dust(at.plus(speed.times(dt * drag)), speed, drag);
    }
  }

  /** Has a reference too. */
  record Ship(Vec at, Vec speed, String name) implements Mover {
    @Override
    public Mover moved(double dt) {
      return new Ship(at.plus(speed.times(dt)), speed, name);
    }
  }
}
