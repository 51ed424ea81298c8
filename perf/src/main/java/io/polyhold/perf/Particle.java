package io.polyhold.perf;

import java.util.List;

/** Records of a string and six numbers, and their mutable counterparts. */
sealed interface Particle {
  float TICK = 0.01f;

  List<Populations.Factory<Particle>> KINDS =
      List.of(
          (a, b) -> new Dust("dust", a, a, a, b, b, b),
          (a, b) -> new Spark("spark", a, a, a, b, b, b),
          (a, b) -> new Drop("drop", a, a, a, b, b, b),
          (a, b) -> new Flake("flake", a, a, a, b, b, b));

  List<Populations.Factory<Mutable>> MUTABLE_KINDS =
      List.of(
          (a, b) -> new Mutable.Dust().with("dust", a, b),
          (a, b) -> new Mutable.Spark().with("spark", a, b),
          (a, b) -> new Mutable.Drop().with("drop", a, b),
          (a, b) -> new Mutable.Flake().with("flake", a, b));

  Particle moved();

  record Dust(String name, float x, float y, float z, float vx, float vy, float vz)
      implements Particle {
    @Override
    public Particle moved() {
      return new Dust(name, x + vx * TICK, y + vy * TICK, z + vz * TICK, vx, vy - 1, vz);
    }
  }

  record Spark(String name, float x, float y, float z, float vx, float vy, float vz)
      implements Particle {
    @Override
    public Particle moved() {
      return new Spark(name, x + vx * TICK, y + vy * TICK, z + vz * TICK, vx, vy - 2, vz);
    }
  }

  record Drop(String name, float x, float y, float z, float vx, float vy, float vz)
      implements Particle {
    @Override
    public Particle moved() {
      return new Drop(name, x + vx * TICK, y + vy * TICK, z + vz * TICK, vx, vy - 3, vz);
    }
  }

  record Flake(String name, float x, float y, float z, float vx, float vy, float vz)
      implements Particle {
    @Override
    public Particle moved() {
      return new Flake(name, x + vx * TICK, y + vy * TICK, z + vz * TICK, vx, vy - 4, vz);
    }
  }

  abstract class Mutable {
    String name = "";
    float x;
    float y;
    float z;
    float vx;
    float vy;
    float vz;

    abstract void move();

    final Mutable with(String newName, float position, float speed) {
      name = newName;
      x = y = z = position;
      vx = vy = vz = speed;
      return this;
    }

    final void move(float gravity) {
      x += vx * TICK;
      y += vy * TICK;
      z += vz * TICK;
      vy -= gravity;
    }

    static final class Dust extends Mutable {
      @Override
      void move() {
        move(1);
      }
    }

    static final class Spark extends Mutable {
      @Override
      void move() {
        move(2);
      }
    }

    static final class Drop extends Mutable {
      @Override
      void move() {
        move(3);
      }
    }

    static final class Flake extends Mutable {
      @Override
      void move() {
        move(4);
      }
    }
  }
}
