package io.polyhold.perf.report;

import io.polyhold.perf.program.Program;
import io.polyhold.perf.program.Version;
import java.util.List;

/** The table of whole programs. */
final class ProgramTable {
  private ProgramTable() {}

  static Section section() {
    Case search = Case.program("Search.ours");
    return Section.onEachJdk(
        "Whole programs",
        """
        The first three programs work on other people's classes. In each, the first row changes only
        `new ArrayList<>()` to `new ClassifiedArrayList<>()`, and the second also uses our queries and views.
        A test checks that all versions give the same output. The times are microseconds for one piece of work.

        - The collision step moves 2,000 shapes of seven of dyn4j's classes, and tests eight bullets and a
          cursor on each shape.
        - The map query finds the 2% of 20,000 JTS geometries that meet a window. It then counts those by
          type, adds up their areas and lengths, and finds the nearest.
        - The lint pass lists JavaParser's nodes of each file in dyn4j's geometry package, and runs six rules
          over each list. Parsing is not timed.
        - The game search tries 780 positions of a battle between ten units, and copies the battle for each.
          Its classes are plain ones, and Polyhold copies them under the deep rules.
        """,
        List.of(
            row("Collision step", Program.COLLISIONS, Version.NEW_CONSTRUCTOR),
            row("Collision step", Program.COLLISIONS, Version.OUR_LOOPS),
            row("Map query", Program.MAP_QUERY, Version.NEW_CONSTRUCTOR),
            row("Map query", Program.MAP_QUERY, Version.OUR_LOOPS),
            row("Lint pass", Program.LINT, Version.NEW_CONSTRUCTOR),
            row("Lint pass", Program.LINT, Version.OUR_LOOPS),
            Comparison.of("Game search", search, "hand-written copy", search.sibling("byHand")),
            Comparison.of("Game search", search, "Kryo's copy", search.sibling("byKryo"))));
  }

  private static Comparison row(String work, Program program, Version version) {
    Case run = Case.program("Program.run").with("program", program);
    return Comparison.of(
            work + (version == Version.OUR_LOOPS ? ", our loops" : ", new constructor"),
            run.with("version", version),
            "`ArrayList`",
            run.with("version", Version.PLAIN))
        .atLeast(Comparison.LEVEL);
  }
}
