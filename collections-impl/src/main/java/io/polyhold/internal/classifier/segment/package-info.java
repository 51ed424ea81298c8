/**
 * A classifier's store: segments that grow and shrink, their table, and the index of keys. This
 * package may use {@code loop}, {@code storage} and the packages that the collection views are
 * built on, but not the views themselves.
 */
@NullMarked
package io.polyhold.internal.classifier.segment;

import org.jspecify.annotations.NullMarked;
