/**
 * The loops over a segment, with a specialized copy for each pair of element class and action
 * class. {@code LoopTemplate} explains the design. This package may use {@code storage}. It writes
 * a segment's slots, but never changes a segment's size.
 */
@NullMarked
package io.polyhold.internal.classifier.loop;

import org.jspecify.annotations.NullMarked;
