package io.polyhold.examples.simulation;

import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Clonable;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.api.OwningList;
import io.polyhold.classifier.PackedHashClassifier;
import io.polyhold.sequence.OwningArrayList;
import java.util.Locale;
import java.util.Random;

/** The entities by id, and all else that a snapshot must keep. */
final class World implements Clonable<World>, AutoCloseable {
  private final KeyedClassifier<Long, Entity> entities;
  private long nextId;
  private int tick;

  private World(KeyedClassifier<Long, Entity> entities) {
    this.entities = entities;
  }

  static World populated(int size) {
    World world = new World(new PackedHashClassifier<>());
    Random random = new Random(1);
    while (world.nextId < size) {
      int kind = random.nextInt(10);
      int cell = random.nextInt(Entity.CELLS);
      int stride = random.nextInt(1, 100);
      int energy = random.nextInt(10, 40);
      world.entities.adopt(
          world.nextId++,
          kind < 6
              ? new Entity.Grass(cell, energy)
              : kind < 9
                  ? new Entity.Sheep(cell, stride, energy)
                  : new Entity.Wolf(cell, stride, energy));
    }
    return world;
  }

  void step() {
    ClassifiedView<Entity> all = entities.values();
    Habitat habitat = new Habitat(all);
    // snippet: spawn-and-remove
    try (OwningList<Entity> newborn = new OwningArrayList<>()) {
      all.forEach(parent -> breed(parent, newborn)); // spawn into a side list
      entities.replaceValues(entity -> entity.next(habitat)); // a seed may become grass
      all.removeIf(entity -> entity.energy() <= 0); // remove in a pass of its own
      entities.transferFrom(newborn, entity -> nextId++);
    }
    // end snippet
    tick++;
  }

  private static void breed(Entity parent, OwningList<Entity> newborn) {
    Entity child = parent.offspring();
    if (child != null) {
      newborn.add(child);
    }
  }

  @Override
  public World copy() {
    World copy = new World(entities.copy());
    copy.nextId = nextId;
    copy.tick = tick;
    return copy;
  }

  @Override
  public void close() {
    entities.close();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "tick %d: %,d seeds, %,d grass, %,d sheep, %,d wolves, checksum %016x",
        tick,
        entities.segment(Entity.Seed.class).size(),
        entities.segment(Entity.Grass.class).size(),
        entities.segment(Entity.Sheep.class).size(),
        entities.segment(Entity.Wolf.class).size(),
        entities
            .values()
            .sumOfLong(each -> (each.cell() + 1L) * each.energy() * 0x9E3779B97F4A7C15L));
  }
}
