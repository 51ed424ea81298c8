package io.polyhold.examples.simulation;

import io.polyhold.api.Clonable;
import io.polyhold.api.Counterparts;
import io.polyhold.api.Relinkable;
import org.jspecify.annotations.Nullable;

/** Something that lives on a line, and may pursue another entity that it does not own. */
abstract class Entity implements Clonable<Entity>, Relinkable, AutoCloseable {
  long id;
  int position;
  int energy;
  @Nullable Entity target;

  /** Lets those who point at this entity see that it has left the world. */
  private boolean disposed;

  /** Returns a blank entity of the same class. */
  abstract Entity spawn();

  abstract void act();

  abstract boolean eats(Entity other);

  /** Moves toward the target, and bites it when there. */
  final void pursue(int speed, int bite) {
    Entity prey = target;
    if (prey == null) {
      return;
    }
    position += Math.max(-speed, Math.min(speed, prey.position - position));
    if (position == prey.position && prey.energy > 0) {
      prey.energy -= bite;
      energy += bite;
    }
  }

  final void forgetDisposedTarget() {
    if (target != null && target.disposed) {
      target = null;
    }
  }

  @Override
  public final Entity copy() {
    Entity copy = spawn();
    copy.id = id;
    copy.position = position;
    copy.energy = energy;
    copy.target = target; // Still the original's, until relink.
    return copy;
  }

  @Override
  public final void relink(Counterparts copies) {
    if (target != null) {
      target = copies.of(target);
    }
  }

  @Override
  public final void close() {
    disposed = true;
  }

  static final class Grass extends Entity {
    @Override
    Entity spawn() {
      return new Grass();
    }

    @Override
    void act() {
      energy++;
    }

    @Override
    boolean eats(Entity other) {
      return false;
    }
  }

  static final class Sheep extends Entity {
    @Override
    Entity spawn() {
      return new Sheep();
    }

    @Override
    void act() {
      energy -= 2;
      pursue(100, 5);
    }

    @Override
    boolean eats(Entity other) {
      return other instanceof Grass;
    }
  }

  static final class Wolf extends Entity {
    @Override
    Entity spawn() {
      return new Wolf();
    }

    @Override
    void act() {
      energy -= 2;
      pursue(200, 8);
    }

    @Override
    boolean eats(Entity other) {
      return other instanceof Sheep;
    }
  }
}
