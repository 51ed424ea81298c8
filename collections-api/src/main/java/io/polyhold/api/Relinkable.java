package io.polyhold.api;

/** An element that points at other elements, or at a container, without owning them. */
public interface Relinkable {
  /**
   * Re-points this copy's references, as in {@code target = copies.of(target)}. Called once on each
   * copy, when the outermost container copy has made all of them. If it throws, the whole copy is
   * disposed.
   *
   * <p>Only what is copied is relinked: the value of a {@code Shared} or {@code CopyOnWrite} handle
   * is not.
   */
  void relink(Counterparts copies);
}
