/**
 * Changes in several steps, which must be undone or accounted for if one fails. They take a store
 * and its {@code Ownership}, never a view.
 */
@NullMarked
package io.polyhold.internal.bulk;

import org.jspecify.annotations.NullMarked;
