/**
 * Slots for the elements of one class: an array of references, or a column per record component.
 * This package knows nothing of loops, segments or owners. It asks the {@code copy} package which
 * records are plain data, since only those may be packed.
 */
@NullMarked
package io.polyhold.internal.classifier.storage;

import org.jspecify.annotations.NullMarked;
