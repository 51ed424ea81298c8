package com.example;

import java.nio.file.Path;

/**
 * A program that uses each feature of Polyhold that depends on reflection, on generated code or on
 * another library. It prints a line for each: its name, and "ok" or what went wrong.
 */
public final class Tour {
  private interface Feature {
    void check() throws Exception;
  }

  private Tour() {}

  /** Takes a file of containers, which is written if it is absent, and the samples of format 1. */
  public static void main(String[] arguments) {
    report("packing", Loops::packing);
    report("loops", Loops::specialized);
    report("streams", Loops::streams);
    report("records", Copying::records);
    report("deep", Copying::plainClasses);
    report("foreign", Copying::foreignCollections);
    report("eclipse", Rich::copies);
    report("rich", Rich::views);
    report("counts", Rich::counts);
    report("owners", Owners::handles);
    report("audit", Owners::audit);
    report("serialization", () -> Stored.containers(Path.of(arguments[0])));
    report("samples", () -> Stored.samples(Path.of(arguments[1])));
  }

  private static void report(String name, Feature feature) {
    try {
      feature.check();
      System.out.println(name + ": ok");
    } catch (Exception | LinkageError | AssertionError failure) {
      System.out.println(name + ": " + failure.toString().replace('\n', ' '));
      failure.printStackTrace();
    }
  }

  static void expect(boolean condition, String expectation) {
    if (!condition) {
      throw new AssertionError("Expected: " + expectation);
    }
  }

  static <X extends Exception> X expectThrown(Class<X> type, Runnable action) {
    try {
      action.run();
    } catch (RuntimeException thrown) {
      return type.cast(thrown);
    }
    throw new AssertionError("Expected: " + type);
  }
}
