package io.polyhold.examples.drawing;

import io.polyhold.api.Classifier;
import io.polyhold.api.OwningDeque;
import io.polyhold.api.OwningList;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.handle.SharedTable;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningRing;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;

/** A drawing that is edited, snapshotted for undo, has a selection moved out, and is saved. */
public final class Drawing {
  private static final int PANEL = 260;

  private Drawing() {}

  /** Writes the picture, and reports what was closed. */
  public static void run(Path picture, PrintStream out) throws IOException {
    List<String> log = new ArrayList<>();
    try (SharedTable<String, Brush> brushes =
            new SharedTable<>(color -> new Brush(color, log::add));
        Classifier<Shape> shapes = new ArrayClassifier<>();
        OwningDeque<Classifier<Shape>> undo = new OwningRing<>(10);
        OwningList<Shape> selection = new OwningArrayList<>()) {
      for (int i = 0; i < 16; i++) {
        shapes.add(shape(i, brushes));
      }

      undo.addLast(shapes.copy());
      shapes.forEach(Shape.Polygon.class, polygon -> polygon.size *= 1.5);
      shapes.removeIf(shape -> shape instanceof Shape.Circle && shape.size < 14);
      selection.transferFrom(shapes, shape -> shape.area() > 900);

      Files.writeString(
          picture,
          svg(
              List.of(undo.getLast(), shapes, selection),
              "Undo snapshot",
              "Edited",
              "Selection, moved out"));
      out.printf(
          "Wrote %s: %d shapes in the snapshot, %d edited, %d selected%n",
          picture, undo.getLast().size(), shapes.size(), selection.size());
    }
    out.println("Brushes: " + String.join(", ", log));
  }

  private static Shape shape(int index, SharedTable<String, Brush> brushes) {
    int row = index / 4;
    double x = 40 + 60 * (index % 4);
    double y = 40 + 60 * row;
    double size = 10 + (index * 7) % 12;
    return switch (index % 3) {
      case 0 -> new Shape.Circle(brushes.acquire("steelblue"), x, y, size);
      case 1 -> new Shape.Diamond(brushes.acquire("seagreen"), x, y, size);
      default -> new Shape.Star(brushes.acquire("orange"), x, y, size);
    };
  }

  private static String svg(List<Collection<Shape>> panels, String... titles) {
    StringJoiner svg = new StringJoiner("\n", "", "\n</svg>\n");
    svg.add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
            + ((PANEL + 10) * panels.size() + 10)
            + "\" height=\""
            + (PANEL + 45)
            + "\">");
    svg.add("<rect width=\"100%\" height=\"100%\" fill=\"white\"/>");
    for (int i = 0; i < panels.size(); i++) {
      svg.add("<g transform=\"translate(" + (10 + (PANEL + 10) * i) + " 35)\">");
      svg.add("<text y=\"-10\" font-family=\"sans-serif\">" + titles[i] + "</text>");
      svg.add("<rect width=\"" + PANEL + "\" height=\"" + PANEL + "\" fill=\"whitesmoke\"/>");
      panels.get(i).forEach(shape -> svg.add(shape.svg()));
      svg.add("</g>");
    }
    return svg.toString();
  }
}
