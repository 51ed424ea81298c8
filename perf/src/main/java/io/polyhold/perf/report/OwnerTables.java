package io.polyhold.perf.report;

import io.polyhold.perf.Library;
import java.util.List;

/** The tables of the owning containers and the handles. */
final class OwnerTables {
  private static final int SIZE = 10_000;

  private OwnerTables() {}

  private static Case container(String kind, String operation) {
    return Case.of((kind.endsWith("Map") ? "Map." : "Collection.") + operation, SIZE)
        .with("kind", kind)
        .allocating();
  }

  private static Comparison besideJdk(String work, Case both, String peer) {
    return Comparison.of(
        work, both.with("library", Library.POLYHOLD), peer, both.with("library", Library.JDK));
  }

  private static Comparison everyday(String kind, String operation) {
    String peer = kind.equals("HashMap") ? "LinkedHashMap" : kind;
    return besideJdk(
            "`Owning" + kind + "`, " + operation, container(kind, operation), "`" + peer + "`")
        .within(1.5);
  }

  static Section containers() {
    Case groups = Case.of("Group.iterateMultimap", SIZE);
    Case cache = Case.of("Lru.ours", SIZE).allocating();
    return Section.onFirstJdk(
        "Containers",
        """
        Each container has 10,000 elements, which are not resources. The multimap has four values for each key.
        Half of the cache's requests miss, and so evict.
        """,
        List.of(
            everyday("ArrayList", "insert"),
            everyday("ArrayList", "iterate"),
            everyday("LinkedList", "insert"),
            everyday("HashMap", "insert"),
            everyday("HashMap", "lookup"),
            everyday("HashMap", "remove"),
            Comparison.of(
                    "`OwningHashMultimap`, iterate",
                    groups,
                    "map of lists",
                    groups.sibling("iterateByHand"))
                .within(2),
            Comparison.of(
                    "`OwningLruMap`, `get` and on a miss `put`",
                    cache,
                    "`LinkedHashMap`",
                    cache.sibling("byHand"))
                .within(1.5),
            besideJdk(
                "`OwningLists.over`, insert", container("AdaptedList", "insert"), "`ArrayList`")));
  }

  static Section closing() {
    Case share = Case.of("Handle.shareAndClose", 1_000).allocating();
    Case acquire = Case.slowToWarm("Cache.sharedTable", 1_000).allocating();
    return Section.onFirstJdk(
        "Closing and sharing",
        """
        Here the elements are resources. Before a container closes one, it makes sure that it does not hold the
        same instance twice. The peers call `close()` by hand, and make no such check. The first two rows empty
        a container of 10,000. The concurrent map and the table have 1,000 values, and each overwrite stores a
        new object.
        """,
        List.of(
            removal("ArrayList").within(4),
            removal("HashMap").within(2),
            concurrent("`get`", "get").within(1.1),
            concurrent("`get`, two threads", "getOnTwo").within(1.1),
            concurrent("`overwrite`", "overwrite").within(2),
            concurrent("`overwrite`, two threads", "overwriteOnTwo").within(2),
            Comparison.of(
                    "`Shared`, `share` and `close`",
                    share,
                    "Netty's `retain` and `release`",
                    share.sibling("retainAndRelease"))
                .within(1.5),
            Comparison.of(
                    "`SharedTable`, acquire and close an idle value",
                    acquire,
                    "handles in Caffeine",
                    acquire.sibling("caffeine"))
                .within(1)));
  }

  private static Comparison removal(String kind) {
    return besideJdk(
        "`Owning" + kind + "`, remove and close",
        container(kind, "remove").with("closeable", true),
        "by hand");
  }

  private static Comparison concurrent(String work, String method) {
    Case both = Case.of("ConcurrentMap." + method, 1_000).allocating();
    return Comparison.of(
        "`OwningConcurrentMap`, " + work,
        both.with("owning", true),
        "`ConcurrentHashMap`",
        both.with("owning", false));
  }
}
