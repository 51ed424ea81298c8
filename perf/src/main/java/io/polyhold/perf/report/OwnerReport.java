package io.polyhold.perf.report;

import io.polyhold.perf.Holder;
import java.util.List;

/** The tables of the concurrent map and of Kryo. */
final class OwnerReport {
  private OwnerReport() {}

  static List<Comparison> concurrent() {
    return List.of(
        concurrent("`get`, one thread", "get", 1.1),
        concurrent("`get`, two threads", "getOnTwo", 1.1),
        concurrent("`overwrite`, one thread", "overwrite", 2),
        concurrent("`overwrite`, two threads", "overwriteOnTwo", 2));
  }

  private static Comparison concurrent(String work, String method, double cost) {
    Case both = Case.allocating("ConcurrentMap." + method, 1_000);
    return new Comparison(
        work,
        both.with("owning", true),
        "`ConcurrentHashMap`",
        both.with("owning", false),
        Target.within(cost));
  }

  static List<Comparison> kryo() {
    return List.of(
        kryo("Records of numbers", false), kryo("Records with an enum and a string", true));
  }

  private static Comparison kryo(String work, boolean references) {
    Case both = Case.allocating("Kryo.roundTrip", 1_000_000).with("references", references);
    return new Comparison(
        work,
        both.with("holder", Holder.PACKED),
        "`ArrayList`",
        both.with("holder", Holder.JDK),
        Target.atLeast(5));
  }
}
