package io.polyhold.examples.simulation;

import io.polyhold.api.ClassifiedView;

/** How many of each species are in each cell at the start of a tick. */
final class Habitat {
  private final int[] grass = new int[Entity.CELLS];
  private final int[] sheep = new int[Entity.CELLS];
  private final int[] wolves = new int[Entity.CELLS];

  Habitat(ClassifiedView<Entity> all) {
    all.forEach(Entity.Grass.class, each -> grass[each.cell()]++);
    all.forEach(Entity.Sheep.class, each -> sheep[each.cell()]++);
    all.forEach(Entity.Wolf.class, each -> wolves[each.cell()]++);
  }

  int grass(int cell) {
    return grass[cell];
  }

  int sheep(int cell) {
    return sheep[cell];
  }

  int wolves(int cell) {
    return wolves[cell];
  }
}
