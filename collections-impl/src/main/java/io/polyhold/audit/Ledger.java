package io.polyhold.audit;

import io.polyhold.internal.disposal.CleanUp;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.ownership.Auditor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who holds which resource during one audit. Owners may report from any thread. */
final class Ledger extends Auditor {
  /** For each resource, its owner once per occurrence. */
  private final Map<Object, List<Owner>> holders = new IdentityHashMap<>();

  /** The same for elements that have a probe, although their owners would not dispose them. */
  private final Map<Object, Integer> plainCounts = new IdentityHashMap<>();

  private final Strays strays = new Strays();
  private final ProbeTable probes = new ProbeTable();
  private final List<Finding> findings = new ArrayList<>();
  private @Nullable Auditor enclosing;
  private int ownerCount;
  private long initializersAtStart;
  private boolean finished;

  synchronized void start() {
    enclosing = install(this);
    initializersAtStart = new Finding.Origin("").classInitializers();
  }

  @Override
  public boolean encloses(@Nullable Auditor other) {
    return other == this || (other instanceof Ledger ledger && encloses(ledger.enclosing));
  }

  @Override
  public synchronized void inheritProbes() {
    if (enclosing instanceof Ledger outer) {
      synchronized (outer) {
        probes.addAll(outer.probes);
      }
    }
  }

  synchronized <T> void addProbe(Class<T> type, Predicate<? super T> isClosed) {
    if (finished) {
      throw new IllegalStateException("This audit has ended: add probes before closing it");
    }
    probes.add(type, isClosed);
  }

  /** Returns the findings, the first time. */
  List<Finding> finish() {
    List<Finding> all = new ArrayList<>();
    List<Supplier<Optional<Finding>>> checks = new ArrayList<>();
    synchronized (this) {
      for (Strays.Departure departure : strays.drain()) {
        probes
            .of(departure.element().getClass())
            .ifPresent(probe -> checks.add(() -> departure.check(probe)));
      }
      all.addAll(closeBooks());
    }
    checks.forEach(check -> check.get().ifPresent(all::add));
    return all;
  }

  /** An element may well go to an owner that another of this thread's audits watches. */
  private void accountedForEverywhere(Object element) {
    synchronized (this) {
      strays.accountedFor(element);
    }
    for (Auditor each = current(); each instanceof Ledger ledger; each = ledger.enclosing) {
      synchronized (ledger) {
        ledger.strays.accountedFor(element);
      }
    }
  }

  private List<Finding> closeBooks() {
    Auditor current = install(enclosing);
    if (current != this) {
      install(current); // Closed out of order, twice, or on another thread.
    }
    finished = true;
    Map<Owner, List<Object>> held = new TreeMap<>(Comparator.comparingInt(owner -> owner.number));
    holders.forEach(
        (resource, owners) ->
            blamed(owners)
                .forEach(
                    owner -> held.computeIfAbsent(owner, key -> new ArrayList<>()).add(resource)));
    held.forEach(this::leftOpen);
    List<Finding> all = List.copyOf(findings);
    holders.clear();
    plainCounts.clear();
    findings.clear();
    return all;
  }

  @Override
  protected synchronized @Nullable Account open(Class<?> ownerType) {
    if (finished) {
      return openWith(enclosing, ownerType);
    }
    Owner owner = new Owner(ownerType, ownerCount++);
    // What a class's initializer makes outlives the code that happened to use that class first.
    return owner.origin.classInitializers() > initializersAtStart ? null : owner;
  }

  /** The open handles of a shared value are more to the point than the value's own origin. */
  private static Stream<Owner> blamed(List<Owner> owners) {
    boolean anyHandle = owners.stream().anyMatch(owner -> owner.hasShare);
    return owners.stream().filter(owner -> owner.hasShare == anyHandle).distinct();
  }

  private void leftOpen(Owner owner, List<Object> resources) {
    String types =
        resources.stream()
            .map(
                resource ->
                    resource instanceof CleanUp
                        ? "a deferred action"
                        : resource.getClass().getTypeName())
            .distinct()
            .sorted()
            .collect(Collectors.joining(", "));
    findings.add(
        new Finding(
            "%s was left open with %s disposable (%s): close it"
                .formatted(owner, resources.size(), types),
            List.of(owner.origin)));
  }

  private void heldTwice(Object resource, Owner first, Owner second) {
    Finding.Origin insertion = new Finding.Origin("The second owner took it here");
    findings.add(
        new Finding(
            """
            a %s had two owners at once, %s and %s, from %s: transfer it, copy it, or hold it \
            in a Shared"""
                .formatted(resource.getClass().getTypeName(), first, second, insertion.caller()),
            List.of(first.origin, second.origin, insertion)));
  }

  private final class Owner implements Account {
    private final String name;
    private final int number;
    private final Finding.Origin origin;
    private boolean hasShare;

    Owner(Class<?> type, int number) {
      this.name = type.getSimpleName();
      this.number = number;
      this.origin = new Finding.Origin(name + " created here");
    }

    @Override
    public void entered(Object resource, boolean perReference) {
      accountedForEverywhere(resource);
      synchronized (Ledger.this) {
        if (!finished) {
          if (!perReference && strays.takeIfDisposed(resource)) {
            Finding.Origin insertion = new Finding.Origin("It was stored again here");
            findings.add(
                new Finding(
                    """
      a %s entered %s after it had been disposed, from %s: to move an element, take it with \
      release or remove(index), or transfer it"""
                        .formatted(resource.getClass().getTypeName(), this, insertion.caller()),
                    List.of(insertion)));
          }
          List<Owner> owners = holders.computeIfAbsent(resource, key -> new ArrayList<>(1));
          if (!perReference && !owners.isEmpty() && !owners.contains(this)) {
            heldTwice(resource, owners.get(0), this);
          }
          owners.add(this);
        }
      }
    }

    @Override
    public void shared(Object resource) {
      synchronized (Ledger.this) {
        hasShare = true;
      }
      entered(resource, true);
    }

    @Override
    public void left(Object resource) {
      synchronized (Ledger.this) {
        List<Owner> owners = holders.get(resource);
        if (owners != null && owners.remove(this) && owners.isEmpty()) {
          holders.remove(resource);
        }
      }
    }

    @Override
    public void handedOut(List<?> elements) {
      Finding.Origin origin = null;
      synchronized (Ledger.this) {
        for (Object element : elements) {
          Object instance = Elements.instanceIn(element);
          boolean couldLeak =
              instance instanceof AutoCloseable || probes.of(instance.getClass()).isPresent();
          if (!finished
              && couldLeak
              && !holders.containsKey(instance)
              && !plainCounts.containsKey(instance)) {
            origin = origin != null ? origin : new Finding.Origin("It became the caller's here");
            strays.handedOut(instance, origin);
          }
        }
      }
    }

    @Override
    public void disposed(Object resource, boolean perReference) {
      accountedForEverywhere(resource);
      synchronized (Ledger.this) {
        if (!finished && !perReference) {
          strays.disposed(resource);
        }
      }
    }

    @Override
    public void plain(Object instance, int change) {
      synchronized (Ledger.this) {
        if (finished || probes.of(instance.getClass()).isEmpty()) {
          return;
        } else if (plainCounts.merge(instance, change, Integer::sum) > 0) {
          strays.accountedFor(instance);
        } else {
          plainCounts.remove(instance);
          strays.dropped(instance);
        }
      }
    }

    @Override
    public String toString() {
      return "the " + name + " created at " + origin.caller();
    }
  }
}
