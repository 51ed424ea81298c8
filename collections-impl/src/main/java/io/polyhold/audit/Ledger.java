package io.polyhold.audit;

import io.polyhold.internal.ownership.Auditor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who holds which resource during one audit. Owners may report from any thread. */
final class Ledger extends Auditor {
  /** For each resource, its owner once per occurrence. */
  private final Map<Object, List<Owner>> holders = new IdentityHashMap<>();

  private final List<Finding> findings = new ArrayList<>();
  private @Nullable Auditor enclosing;
  private int ownerCount;
  private boolean finished;

  synchronized void start() {
    enclosing = install(this);
  }

  /** Returns the findings, the first time. */
  synchronized List<Finding> finish() {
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
    findings.clear();
    return all;
  }

  @Override
  protected synchronized @Nullable Account open(Class<?> ownerType) {
    return finished ? openWith(enclosing, ownerType) : new Owner(ownerType, ownerCount++);
  }

  /** The open handles of a shared value are more to the point than the value's own origin. */
  private static Stream<Owner> blamed(List<Owner> owners) {
    boolean anyHandle = owners.stream().anyMatch(owner -> owner.hasShare);
    return owners.stream().filter(owner -> owner.hasShare == anyHandle).distinct();
  }

  private void leftOpen(Owner owner, List<Object> resources) {
    String types =
        resources.stream()
            .map(resource -> resource.getClass().getTypeName())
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
      synchronized (Ledger.this) {
        if (!finished) {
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
        entered(resource, true);
      }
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
    public String toString() {
      return "the " + name + " created at " + origin.caller();
    }
  }
}
