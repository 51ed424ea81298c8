package io.polyhold.perf.report;

import static io.polyhold.perf.report.Target.atLeast;

import io.polyhold.perf.SerialBenchmark;
import java.io.IOException;
import java.util.List;

/** The time and the bytes that Java serialization takes for packed records. */
final class SerialReport {
  private static final int SIZE = 1_000_000;

  private SerialReport() {}

  static String table(List<Bench> jvms) throws IOException {
    List<Comparison> rows =
        List.of(
            roundTrip("Write and read back records of 8 bytes", false, atLeast(10)),
            roundTrip("The same, where a third have a string", true, Target.SPEED_UP));
    SerialBenchmark records = new SerialBenchmark();
    records.size = SIZE;
    records.setUp();
    double components = (double) SIZE * SerialBenchmark.BYTES_PER_RECORD;
    return Comparison.table(rows, jvms)
        + "\nThe first row's stream is %.3fx the bytes of its components. The list's is %.2fx.\n"
            .formatted(
                records.streamLength(true) / components, records.streamLength(false) / components);
  }

  private static Comparison roundTrip(String work, boolean strings, Target target) {
    return new Comparison(
        work,
        Case.allocating("Serial.packed", SIZE).with("strings", strings),
        "`ArrayList`",
        Case.allocating("Serial.list", SIZE).with("strings", strings),
        target);
  }
}
