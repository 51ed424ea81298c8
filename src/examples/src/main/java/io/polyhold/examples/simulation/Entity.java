package io.polyhold.examples.simulation;

import org.jspecify.annotations.Nullable;

/** Something that lives on a ring of cells. It refers to no other entity, so it is plain data. */
sealed interface Entity {
  int CELLS = 1 << 16;

  int cell();

  int energy();

  /** Returns this entity one tick later. */
  Entity next(Habitat habitat);

  /** Returns the offspring of an entity with energy to spare, or null. */
  default @Nullable Entity offspring() {
    return null;
  }

  /** Lies in the ground, and is grass after a while. */
  record Seed(int cell, int energy) implements Entity {
    @Override
    public Entity next(Habitat habitat) {
      return energy < 5 ? new Seed(cell, energy + 1) : new Grass(cell, energy);
    }
  }

  record Grass(int cell, int energy) implements Entity {
    private static final int RIPE = 40;

    @Override
    public Entity next(Habitat habitat) {
      int kept = energy >= RIPE ? energy / 2 : energy;
      return new Grass(cell, kept + 2 - habitat.sheep(cell) / 2);
    }

    @Override
    public @Nullable Entity offspring() {
      return energy >= RIPE ? new Seed((cell + 101) % CELLS, 1) : null;
    }
  }

  record Sheep(int cell, int stride, int energy) implements Entity {
    private static final int FAT = 60;

    @Override
    public Entity next(Habitat habitat) {
      int kept = energy >= FAT ? energy / 2 : energy;
      int eaten = habitat.grass(cell) / habitat.sheep(cell);
      return new Sheep((cell + stride) % CELLS, stride, kept + eaten - 1 - habitat.wolves(cell));
    }

    @Override
    public @Nullable Entity offspring() {
      return energy >= FAT ? new Sheep(cell, stride + 1, energy / 2) : null;
    }
  }

  record Wolf(int cell, int stride, int energy) implements Entity {
    @Override
    public Entity next(Habitat habitat) {
      int eaten = habitat.sheep(cell) / habitat.wolves(cell);
      return new Wolf((cell + stride) % CELLS, stride, energy + eaten - 3 - habitat.shots(cell));
    }
  }

  /** Shoots at the wolves that are near, and turns back on meeting another hunter. */
  record Hunter(int cell, int stride, int energy) implements Entity {
    private static final int RANGE = 200;

    boolean isNear(Entity other) {
      return Math.abs(cell - other.cell()) <= RANGE;
    }

    @Override
    public Entity next(Habitat habitat) {
      int heading = habitat.isCrowded(cell) ? CELLS - stride : stride;
      return new Hunter((cell + heading) % CELLS, heading, energy);
    }
  }
}
