package io.polyhold.perf.report;

import io.polyhold.perf.Holder;

/**
 * A row of a table: one of our cases beside a peer's.
 *
 * @param target how many times as fast as the peer we aim to be, or 0 if the ratio is only reported
 */
record Comparison(String work, Case ours, String peer, Case theirs, double target) {
  /** The target of work that must be no slower, with some room for noise. */
  static final double LEVEL = 0.95;

  static Comparison of(String work, Case ours, String peer, Case theirs) {
    return new Comparison(work, ours, peer, theirs, 0);
  }

  /** Compares the same code over one of our containers and over an {@code ArrayList}. */
  static Comparison sameCode(String work, Case both, Holder holder) {
    return of(work, both.with("holder", holder), "`ArrayList`", both.with("holder", Holder.JDK));
  }

  /** Compares one of our queries with another method, which loops over an {@code ArrayList}. */
  static Comparison query(String work, Case ours, Holder holder, String loop) {
    return sameCode(work, ours, holder)
        .beside("`for` over an `ArrayList`", ours.sibling(loop).with("holder", Holder.JDK));
  }

  Comparison beside(String otherPeer, Case other) {
    return new Comparison(work, ours, otherPeer, other, target);
  }

  Comparison peerNamed(String name) {
    return beside(name, theirs);
  }

  Comparison atLeast(double speedUp) {
    return new Comparison(work, ours, peer, theirs, speedUp);
  }

  /** Sets the target by the most that we may take of the peer's time. */
  Comparison within(double cost) {
    return atLeast(1 / cost);
  }

  /** Returns a line that says what was measured, and whether that meets the target. */
  String verdict(Paired times) {
    String figures = "%s: %s as %s (%s)".formatted(work, times.ratio(), peer, times.times());
    return target == 0
        ? figures
        : "%s; target %sx: %s"
            .formatted(
                figures,
                Table.number(target),
                times.speedUp().median() < target ? "MISSED" : "met");
  }
}
