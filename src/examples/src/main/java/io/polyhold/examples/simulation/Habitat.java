package io.polyhold.examples.simulation;

import io.polyhold.api.ClassifiedView;
import io.polyhold.examples.simulation.Entity.Grass;
import io.polyhold.examples.simulation.Entity.Hunter;
import io.polyhold.examples.simulation.Entity.Sheep;
import io.polyhold.examples.simulation.Entity.Wolf;

/** How many of each species are in each cell at the start of a tick, and who meets whom. */
final class Habitat {
  private final int[] grass = new int[Entity.CELLS];
  private final int[] sheep = new int[Entity.CELLS];
  private final int[] wolves = new int[Entity.CELLS];
  private final int[] shots = new int[Entity.CELLS];
  private final boolean[] crowded = new boolean[Entity.CELLS];

  Habitat(ClassifiedView<Entity> all) {
    all.forEach(Grass.class, each -> grass[each.cell()]++);
    all.forEach(Sheep.class, each -> sheep[each.cell()]++);
    all.forEach(Wolf.class, each -> wolves[each.cell()]++);
    // snippet: collisions
    ClassifiedView<Hunter> hunters = all.allOf(Hunter.class);
    hunters.forEachPair(this::meet); // each two hunters, once
    hunters.forEachPair(all.allOf(Wolf.class), this::aim); // each hunter with each wolf
    // end snippet
  }

  private void meet(Hunter one, Hunter other) {
    if (one.isNear(other)) {
      crowded[one.cell()] = true;
      crowded[other.cell()] = true;
    }
  }

  private void aim(Hunter hunter, Wolf wolf) {
    if (hunter.isNear(wolf)) {
      shots[wolf.cell()]++;
    }
  }

  int shots(int cell) {
    return shots[cell];
  }

  boolean isCrowded(int cell) {
    return crowded[cell];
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
