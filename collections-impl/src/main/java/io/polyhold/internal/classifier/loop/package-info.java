/**
 * The loop engine: one loop per pair of element class and action class. It may use {@code storage},
 * and changes no segment but by writing an element over another.
 */
@NullMarked
package io.polyhold.internal.classifier.loop;

import org.jspecify.annotations.NullMarked;
