package io.polyhold.perf;

import io.polyhold.api.ClassifiedView;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A tree of groups with eight members each, as in a scene graph. Its size counts the leaves. */
@State(Scope.Thread)
public class NestedListBenchmark {
  private static final int MEMBERS = 8;

  @Param("512")
  public int size;

  @Param({"JDK", "CLASSIFIED_LIST"})
  public Holder holder = Holder.JDK;

  /** Whether a group sums its members' weights with a query, and not with a {@code for} loop. */
  @Param({"false", "true"})
  public boolean query;

  private Shape root = new Shape.Kind0();

  private static class Group extends Shape {
    final Collection<Shape> members;

    Group(Collection<Shape> members) {
      this.members = members;
    }

    @Override
    public void grow() {
      members.forEach(Shape::grow);
    }

    @Override
    public long weight() {
      long sum = 0;
      for (Shape member : members) {
        sum += member.weight();
      }
      return sum;
    }

    @Override
    public Shape copy() {
      throw new UnsupportedOperationException();
    }
  }

  private static final class QueryingGroup extends Group {
    private final ClassifiedView<Shape> view;

    QueryingGroup(ClassifiedView<Shape> members) {
      super(members);
      view = members;
    }

    @Override
    public long weight() {
      return view.sumOfLong(Shape::weight);
    }
  }

  @Setup
  public void setUp() {
    ListPollution.run();
    root = treeOf(Populations.shuffled(size));
  }

  private Shape treeOf(List<Shape> leaves) {
    if (leaves.size() == 1) {
      return leaves.get(0);
    }
    int each = leaves.size() / MEMBERS;
    Collection<Shape> members =
        holder.of(
            IntStream.range(0, MEMBERS)
                .mapToObj(i -> treeOf(leaves.subList(i * each, (i + 1) * each)))
                .toList());
    return query ? new QueryingGroup((ClassifiedView<Shape>) members) : new Group(members);
  }

  @Benchmark
  public long weight() {
    return root.weight();
  }

  @Benchmark
  public void forEach() {
    root.grow();
  }
}
