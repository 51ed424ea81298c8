package io.polyhold.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.Classifier;
import io.polyhold.classifier.PackedClassifier;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerializationSnippetsTest {
  @Test
  void roundTrip(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("readings.ser");
    // snippet: serialization
    record Reading(int sensor, float value) implements Serializable {}

    try (var readings = new PackedClassifier<>(List.of(new Reading(1, 20.5f)));
        var out = new ObjectOutputStream(Files.newOutputStream(file))) {
      out.writeObject(readings);
    }
    try (var in = new ObjectInputStream(Files.newInputStream(file));
        var readings = (Classifier<Reading>) in.readObject()) {
      double total = readings.sumOfDouble(Reading::value); // 20.5
      // hidden
      assertThat(total).isEqualTo(20.5);
    }
    // end snippet
  }
}
