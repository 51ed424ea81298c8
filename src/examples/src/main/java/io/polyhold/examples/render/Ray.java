package io.polyhold.examples.render;

/**
 * A half-line.
 *
 * @param direction a unit vector
 * @param inverse one over each of the direction's components, which spares each box three divisions
 */
record Ray(Vec from, Vec direction, Vec inverse) {
  Ray(Vec from, Vec direction) {
    this(from, direction, new Vec(1 / direction.x(), 1 / direction.y(), 1 / direction.z()));
  }

  Vec at(double distance) {
    return from.plus(direction.times(distance));
  }
}
