package io.polyhold.examples.simulation;

import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Clonable;
import io.polyhold.api.DeferredChanges;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.classifier.PackedHashClassifier;
import java.util.Locale;
import java.util.Random;

/** The entities by id, and all else that a snapshot must keep. */
final class World implements Clonable<World>, AutoCloseable {
  private static final int HUNTERS = 40;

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
    for (int i = 0; i < HUNTERS; i++) {
      world.entities.adopt(
          world.nextId++,
          new Entity.Hunter(random.nextInt(Entity.CELLS), random.nextInt(1, 300), 1));
    }
    return world;
  }

  void step() {
    ClassifiedView<Entity> all = entities.values();
    Habitat habitat = new Habitat(all);
    // snippet: spawn-and-remove
    try (DeferredChanges<Long, Entity> later = entities.defer()) {
      all.forEach(parent -> breed(parent, later)); // calls later.adopt(nextId++, child)
      entities.replaceValues(entity -> entity.next(habitat)); // a seed may become grass
      all.removeIf(entity -> entity.energy() <= 0);
    } // the newborn join here, even if the tick has thrown
    // end snippet
    tick++;
  }

  private void breed(Entity parent, DeferredChanges<Long, Entity> later) {
    Entity child = parent.offspring();
    if (child != null) {
      later.adopt(nextId++, child);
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
        "tick %d: %s, checksum %016x",
        tick,
        entities.values().groupedCount(each -> each.getClass().getSimpleName()),
        entities
            .values()
            .sumOfLong(each -> (each.cell() + 1L) * each.energy() * 0x9E3779B97F4A7C15L));
  }
}
