package io.polyhold.errorprone;

import io.polyhold.api.Classifier;
import io.polyhold.api.Clonable;
import io.polyhold.api.Nullable;
import io.polyhold.api.OwningDeque;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningSet;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.handle.OwningScope;
import io.polyhold.sequence.OwningArrayDeque;
import io.polyhold.sequence.OwningArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** The superclass of the code under test, with containers whose origin a check cannot see. */
public abstract class Fixture implements Callable<Object>, AutoCloseable {
  private final OwningScope scope = new OwningScope();

  protected final OwningList<Res> list = scope.adopt(filled());
  protected final OwningList<Res> other = scope.adopt(filled());
  protected final OwningDeque<Res> deque = scope.adopt(new OwningArrayDeque<>(List.of(new Res())));
  protected final OwningMap<String, Res> map =
      scope.adopt(new OwningHashMap<>(Map.of("a", new Res())));
  protected final OwningSet<Named> set = scope.adopt(new OwningHashSet<>(List.of(new Named("a"))));
  protected final OwningList<Nullable<Res>> slots =
      scope.adopt(new OwningArrayList<>(List.of(Nullable.of(new Res()))));
  protected final Classifier<Number> numbers =
      scope.adopt(new ArrayClassifier<>(List.of(1, 2L, 0.1, 0.2f, 3)));

  protected static OwningList<Res> filled() {
    return new OwningArrayList<>(List.of(new Res(), new Res()));
  }

  @Override
  public void close() {
    scope.close();
  }

  /** A resource that is equal only to itself, and fails if it is used after it is closed. */
  public static class Res implements AutoCloseable, Clonable<Res> {
    public static boolean closedTwice;

    private boolean closed;

    public void use() {
      if (closed) {
        throw new IllegalStateException("used after close");
      }
    }

    public boolean isClosed() {
      return closed;
    }

    @Override
    public Res copy() {
      return new Res();
    }

    @Override
    public void close() {
      closedTwice |= closed;
      closed = true;
    }
  }

  /** A resource that equals another of the same name. */
  public static final class Named extends Res {
    private final String name;

    public Named(String name) {
      this.name = name;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Named named && name.equals(named.name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }
}
