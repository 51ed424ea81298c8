package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.disposal.Disposal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The disposable copies that a deep copy has made, and the owner that will dispose each. If the
 * copy succeeds, {@link #checkOwned} makes sure that none would leak. If it fails, {@link #abandon}
 * disposes the copies that no owner has taken yet.
 */
final class Resources {
  /** Stands for no owner at all. */
  static final Resource UNOWNED = new Resource(null, 0);

  static final class Resource {
    /** The frame in which the resource was first reached, for the path in an error message. */
    private final @Nullable Frame holder;

    private final int slot;

    private @Nullable Plan plan;
    @Nullable Object copy;
    private @Nullable Resource owner;

    /** The {@link CopyLog} closes a container if the copy fails. */
    boolean isContainer;

    /** Whether this owner has received its elements, and so will dispose them if the copy fails. */
    boolean hasElements;

    /** Whether {@link #checkOwned} need not look for an owner of this resource. */
    private boolean isAccountedFor;

    private Resource(@Nullable Frame holder, int slot) {
      this.holder = holder;
      this.slot = slot;
    }

    /**
     * Returns whether an owner can hold this copy rather than a second copy. The first claimant
     * becomes the copy's owner.
     */
    boolean claimFor(Resource claimant) {
      if (owner == null) {
        owner = claimant;
        return true;
      }
      return isContainer || (owner == claimant && !requireNonNull(plan).perReference);
    }
  }

  private final Map<Integer, Resource> byEntry = new LinkedHashMap<>();

  /** Returns an owner that stands for the code that asked for a copy. */
  static Resource caller() {
    Resource caller = new Resource(null, 0);
    caller.isAccountedFor = true;
    return caller;
  }

  /** Records a copy before it is made, so that a lack of memory cannot leave it unrecorded. */
  Resource expect(int entry, Plan plan, Frame holder, int slot) {
    Resource resource = new Resource(holder, slot);
    resource.plan = plan;
    resource.owner = holder.owns(slot) ? holder.owner : null;
    // A user who registers a copier for a resource allows copies of it anywhere, and closes them.
    resource.isAccountedFor = plan.kind == Plan.Kind.USER;
    byEntry.put(entry, resource);
    return resource;
  }

  @Nullable Resource of(int entry) {
    return byEntry.get(entry);
  }

  /** Refuses the copy if nothing would dispose some resource in it. */
  void checkOwned() {
    for (Resource resource : byEntry.values()) {
      for (Resource each = resource;
          !resource.isContainer && !each.isAccountedFor;
          each = each.owner) {
        each.isAccountedFor = true;
        if (each.owner == null) {
          Refusal refusal =
              new Refusal(
                  requireNonNull(each.plan).type,
                  each.isContainer
                      ? """
              it holds disposable elements, and nothing would close its copy; make the element \
              that holds it Clonable and AutoCloseable, or use share(...) if it is only borrowed"""
                      : PartCopier.UNOWNED);
          throw requireNonNull(each.holder).locate(refusal, each.slot);
        }
      }
    }
  }

  /** Disposes the copies that no owner has taken. */
  void abandon(Throwable failure) {
    for (Resource resource : byEntry.values()) {
      Object copy = resource.copy;
      resource.copy = null;
      if (copy != null && (resource.owner == null || !resource.owner.hasElements)) {
        Disposal.disposeAfter(
            failure, Arrays.asList(copy), requireNonNull(resource.plan).forParts.handlers);
      }
    }
  }
}
