package io.polyhold.perf;

import java.util.List;

/** Records of a string and six numbers. */
sealed interface Particle {
  float TICK = 0.01f;

  List<Populations.Factory<Particle>> KINDS =
      List.of(
          (a, b) -> new Dust("dust", a, a, a, b, b, b),
          (a, b) -> new Spark("spark", a, a, a, b, b, b),
          (a, b) -> new Drop("drop", a, a, a, b, b, b),
          (a, b) -> new Flake("flake", a, a, a, b, b, b));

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
}
