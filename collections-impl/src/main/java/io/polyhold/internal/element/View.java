package io.polyhold.internal.element;

/**
 * A view that a container has handed out. It knows how it was made, so its copy can be made in the
 * same way from the container's copy.
 */
public interface View {
  Origin<?, ?> origin();
}
