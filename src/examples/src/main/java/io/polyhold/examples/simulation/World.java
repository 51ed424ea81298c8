package io.polyhold.examples.simulation;

import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Clonable;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.api.OwningList;
import io.polyhold.classifier.HashClassifier;
import io.polyhold.sequence.OwningArrayList;
import java.util.Locale;
import java.util.Random;

/** The entities by id, and all else that a snapshot must keep. */
final class World implements Clonable<World>, AutoCloseable {
  private static final int WIDTH = 1_000;
  private static final int BREEDING_ENERGY = 60;

  private final KeyedClassifier<Long, Entity> entities;
  private long nextId;
  private int tick;

  private World(KeyedClassifier<Long, Entity> entities) {
    this.entities = entities;
  }

  static World populated(int size) {
    World world = new World(new HashClassifier<>());
    Random random = new Random(1);
    for (int i = 0; i < size; i++) {
      int kind = random.nextInt(10);
      Entity entity =
          kind < 6 ? new Entity.Grass() : kind < 9 ? new Entity.Sheep() : new Entity.Wolf();
      world.entities.adopt(
          world.nextId,
          world.place(entity, random.nextInt(WIDTH), random.nextInt(10, BREEDING_ENERGY)));
    }
    return world;
  }

  private Entity place(Entity entity, int position, int energy) {
    entity.id = nextId++;
    entity.position = position;
    entity.energy = energy;
    return entity;
  }

  void step() {
    ClassifiedView<Entity> all = entities.values();
    all.forEach(this::chooseTarget);
    all.forEach(Entity::act);

    // snippet: spawn-and-remove
    try (OwningList<Entity> newborn = new OwningArrayList<>()) {
      all.forEach(parent -> breed(parent, newborn)); // spawn into a side list
      all.removeIf(entity -> entity.energy <= 0); // remove in a pass of its own
      entities.transferFrom(newborn, entity -> entity.id);
    }
    // end snippet
    all.forEach(Entity::forgetDisposedTarget);
    tick++;
  }

  private void chooseTarget(Entity entity) {
    if (entity.target == null && !(entity instanceof Entity.Grass)) {
      Entity candidate =
          entities.get(
              Math.floorMod(((entity.id * 31 + tick) * 0x9E3779B97F4A7C15L) >> 16, nextId));
      entity.target = candidate != null && entity.eats(candidate) ? candidate : null;
    }
  }

  private void breed(Entity parent, OwningList<Entity> newborn) {
    if (parent.energy >= BREEDING_ENERGY) {
      parent.energy /= 2;
      newborn.add(place(parent.spawn(), (parent.position + tick * 37) % WIDTH, parent.energy));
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
    ClassifiedView<Entity> all = entities.values();
    return String.format(
        Locale.ROOT,
        "tick %d: %,d grass, %,d sheep, %,d wolves, checksum %016x",
        tick,
        all.allOf(Entity.Grass.class).size(),
        all.allOf(Entity.Sheep.class).size(),
        all.allOf(Entity.Wolf.class).size(),
        all.sumOfLong(
            entity ->
                (entity.id + 1)
                    * (entity.energy * 1_009L + entity.position)
                    * 0x9E3779B97F4A7C15L));
  }
}
