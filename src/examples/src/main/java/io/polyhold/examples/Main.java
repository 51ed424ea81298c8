package io.polyhold.examples;

import io.polyhold.examples.bytecode.Inlining;
import io.polyhold.examples.drawing.Drawing;
import io.polyhold.examples.elements.FiniteElements;
import io.polyhold.examples.files.OpenFiles;
import io.polyhold.examples.game.Search;
import io.polyhold.examples.render.Render;
import io.polyhold.examples.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Runs an example by name. */
public final class Main {
  private Main() {}

  /** Takes the example's name, and a directory for what it writes. */
  public static void main(String[] arguments) throws IOException {
    Path output = Files.createDirectories(Path.of(arguments[1]));
    switch (arguments[0]) {
      case "bytecode" ->
          Inlining.run(output.resolve("bytecode.svg"), Duration.ofSeconds(1), System.out);
      case "drawing" -> Drawing.run(output.resolve("drawing.svg"), System.out);
      case "render" -> Render.run(output.resolve("render.png"), 640, 3, System.out);
      case "files" -> OpenFiles.run(output, System.out);
      case "game" -> Search.run(System.out);
      case "simulation" -> Simulation.run(1_000_000, System.out);
      case "elements" -> FiniteElements.run(System.out);
      default -> {
        System.err.println(
            "No example is named "
                + arguments[0]
                + ": choose bytecode, render, drawing, files, game, simulation or elements");
        System.exit(2);
      }
    }
  }
}
