/**
 * Slots for the elements of one class: an array of references, or a column per record component. It
 * knows nothing of loops, segments or owners, and asks {@code copy} which records are plain.
 */
@NullMarked
package io.polyhold.internal.classifier.storage;

import org.jspecify.annotations.NullMarked;
