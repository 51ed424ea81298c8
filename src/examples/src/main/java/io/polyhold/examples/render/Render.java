package io.polyhold.examples.render;

import io.polyhold.api.Classifier;
import io.polyhold.classifier.PackedClassifier;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import javax.imageio.ImageIO;

/** Traces the same picture over a list and over a packed classifier, and times both. */
public final class Render {
  /** The solids stand on a grid of this many cells each way. */
  private static final int GRID = 20;

  private Render() {}

  /** Renders a picture several times each way, writes it, and prints the first and median times. */
  public static void run(Path picture, int width, int rounds, PrintStream out) throws IOException {
    int height = width * 9 / 16;
    List<Solid> list = scene();
    try (Classifier<Solid> packed = new PackedClassifier<>(list)) {
      out.print(packed.explain());
      double[] listed = new double[rounds];
      double[] inColumns = new double[rounds];
      int[] pixels = {};
      for (int round = 0; round < rounds; round++) {
        long start = System.nanoTime();
        int[] expected = Tracer.over(list).render(width, height);
        long between = System.nanoTime();
        pixels = Tracer.over(packed).render(width, height);
        listed[round] = (between - start) / 1e6;
        inColumns[round] = (System.nanoTime() - between) / 1e6;
        if (!Arrays.equals(pixels, expected)) {
          throw new IllegalStateException("The two containers gave different pictures");
        }
      }
      write(pixels, width, picture);
      out.printf(
          Locale.ROOT,
          "Wrote %s. Both containers give the same %d x %d pixels.%n",
          picture,
          width,
          height);
      compare("The first picture", listed[0], inColumns[0], out);
      compare("The median of " + rounds, median(listed), median(inColumns), out);
    }
  }

  private static List<Solid> scene() {
    Random random = new Random(7);
    List<Solid> solids = new ArrayList<>();
    solids.add(
        new Solid.Plane(
            new Vec(0, 0, 0), new Vec(0, 1, 0), new Solid.Paint(new Vec(0.6, 0.6, 0.55), 0.1)));
    solids.add(
        new Solid.Plane(
            new Vec(0, 0, 14),
            new Vec(0, 0.8, -0.6),
            new Solid.Paint(new Vec(0.2, 0.3, 0.45), 0.6)));
    for (int cell = 0; cell < GRID * GRID; cell++) {
      int row = cell / GRID;
      double size = 0.15 + 0.3 * random.nextDouble();
      double x = 1.2 * (cell % GRID - GRID / 2.0) + 0.25 * random.nextDouble();
      double z = 1.2 * (row - GRID / 2.0) + 0.25 * random.nextDouble();
      Vec colour = new Vec(random.nextDouble(), random.nextDouble(), random.nextDouble());
      Solid.Paint paint = new Solid.Paint(colour.times(colour), random.nextInt(3) == 0 ? 0.6 : 0);
      double tall = size * (0.5 + 1.5 * random.nextDouble());
      solids.add(
          random.nextBoolean()
              ? new Solid.Sphere(new Vec(x, size, z), size, paint)
              : new Solid.Box(new Vec(x, tall, z), new Vec(size, tall, size), paint));
    }
    return solids;
  }

  private static void write(int[] pixels, int width, Path picture) throws IOException {
    BufferedImage image =
        new BufferedImage(width, pixels.length / width, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, width, image.getHeight(), pixels, 0, width);
    ImageIO.write(image, "png", picture.toFile());
  }

  private static double median(double[] times) {
    return Arrays.stream(times).sorted().skip(times.length / 2).findFirst().orElseThrow();
  }

  private static void compare(String what, double listed, double packed, PrintStream out) {
    out.printf(
        Locale.ROOT,
        "%s: ArrayList %,.0f ms, PackedClassifier %,.0f ms, which is %.1fx as fast%n",
        what,
        listed,
        packed,
        listed / packed);
  }
}
