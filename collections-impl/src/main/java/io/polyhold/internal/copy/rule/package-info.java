/**
 * What the copy rules have in common: their types, and helpers for collections and reflection. A
 * rule sees one object, and leaves that object's parts to the walker. Of Polyhold's internal
 * packages, this package may depend only on {@code io.polyhold.internal.element}.
 *
 * <p>The design note of {@code io.polyhold.internal.copy} explains the terms, such as part, holder
 * and walker.
 */
@NullMarked
package io.polyhold.internal.copy.rule;

import org.jspecify.annotations.NullMarked;
