/**
 * A classifier's store: segments that grow and shrink, their table, and the index of keys. It may
 * use {@code loop} and {@code storage}, and what lies below the views, but no view.
 */
@NullMarked
package io.polyhold.internal.classifier.segment;

import org.jspecify.annotations.NullMarked;
