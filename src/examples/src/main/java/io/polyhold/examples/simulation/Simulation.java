package io.polyhold.examples.simulation;

import io.polyhold.handle.Unique;
import java.io.PrintStream;

/** Packed entities that spawn, change class and die, with a snapshot and a rollback. */
public final class Simulation {
  private Simulation() {}

  /** Runs on from a snapshot, rolls back to it, and runs the same ticks again. */
  public static void run(int size, PrintStream out) {
    try (Unique<World> world = Unique.of(World.populated(size))) {
      out.println("Start     " + world.get());
      advance(world.get());
      try (Unique<World> snapshot = world.copy()) {
        out.println("Snapshot  " + snapshot.get());
        advance(world.get());
        out.println("Ran on    " + world.get());
        world.reset(snapshot.release());
      }
      out.println("Rollback  " + world.get());
      advance(world.get());
      out.println("Replayed  " + world.get());
    }
  }

  private static void advance(World world) {
    for (int tick = 0; tick < 20; tick++) {
      world.step();
    }
  }
}
