package io.polyhold.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.examples.bytecode.Inlining;
import io.polyhold.examples.drawing.Drawing;
import io.polyhold.examples.elements.FiniteElements;
import io.polyhold.examples.files.OpenFiles;
import io.polyhold.examples.game.Search;
import io.polyhold.examples.render.Render;
import io.polyhold.examples.simulation.Simulation;
import io.polyhold.junit.OwnershipAuditExtension;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

@ExtendWith(OwnershipAuditExtension.class)
class ExamplesTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream out = new PrintStream(printed, true, StandardCharsets.UTF_8);

  @TempDir Path directory;

  private List<String> lines() {
    return printed.toString(StandardCharsets.UTF_8).lines().toList();
  }

  @Test
  void bytecode_answersDrawsAndTimesFiveContainers() throws Exception {
    Path picture = directory.resolve("bytecode.svg");

    Inlining.run(picture, Duration.ZERO, out);

    Document svg =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(picture.toFile());
    assertThat(svg.getElementsByTagName("g").getLength()).isEqualTo(10);
    assertThat(lines()).contains("A plain list gives the same answers.");
    assertThat(lines()).filteredOn(line -> line.endsWith("x as fast")).hasSize(8);
  }

  @Test
  void render_tracesTheSamePictureBothWays() throws IOException {
    Path picture = directory.resolve("render.png");

    Render.run(picture, 96, 1, out);

    BufferedImage image = ImageIO.read(picture.toFile());
    assertThat(Arrays.stream(image.getRGB(0, 0, 96, 54, null, 0, 96)).distinct())
        .hasSizeGreaterThan(500);
    assertThat(lines()).filteredOn(line -> line.matches("Solid\\$\\w+ +\\d+  packed.*")).hasSize(3);
    assertThat(lines()).filteredOn(line -> line.endsWith("x as fast")).hasSize(2);
  }

  @Test
  void drawing_writesEveryShapeAndClosesEachBrushOnce() throws Exception {
    Path picture = directory.resolve("drawing.svg");

    Drawing.run(picture, out);

    Document svg =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(picture.toFile());
    assertThat(svg.getElementsByTagName("polygon").getLength()).isEqualTo(20);
    assertThat(svg.getElementsByTagName("circle").getLength()).isEqualTo(6 + 3);
    for (String color : List.of("steelblue", "seagreen", "orange")) {
      assertThat(lines().get(1))
          .containsOnlyOnce("opened " + color)
          .containsOnlyOnce("closed " + color);
    }
  }

  @Test
  void files_areAllClosedAfterTheFailure() throws IOException {
    OpenFiles.run(directory, out);

    assertThat(lines())
        .containsExactly(
            "Merged 15 bytes; open now: 4",
            "Left open: 0 of 4",
            "Failed to open missing.log",
            "Left open: 0 of 3");
  }

  @Test
  void game_isWonByThePlayerWhoSearches() {
    Search.run(out);

    int[] scores =
        Pattern.compile("th (\\d+),")
            .matcher(lines().get(lines().size() - 1))
            .results()
            .mapToInt(score -> Integer.parseInt(score.group(1)))
            .toArray();
    assertThat(scores[0] + scores[1]).isEqualTo(24);
    assertThat(scores[0]).isGreaterThan(scores[1]);
  }

  @Test
  void simulation_replaysExactlyAfterARollback() {
    Simulation.run(400_000, out);

    List<String> states =
        lines().stream().map(line -> line.substring(line.indexOf("tick"))).toList();
    assertThat(states.subList(3, 5))
        .isEqualTo(states.subList(1, 3))
        .doesNotHaveDuplicates()
        .allSatisfy(
            state -> assertThat(state).contains("Seed=", "Grass=", "Sheep=", "Wolf=", "Hunter=40"));
  }

  @Test
  void finiteElements_unloadEveryMesh() {
    FiniteElements.run(out);

    assertThat(lines()).hasSize(8).endsWith("Meshes still loaded: 0");
  }
}
