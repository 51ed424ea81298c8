/**
 * What the copy rules have in common: their types, and helpers for collections and reflection. A
 * rule sees one object, and leaves its parts to whoever walks the graph. It may use {@code element}
 * alone.
 */
@NullMarked
package io.polyhold.internal.copy.rule;

import org.jspecify.annotations.NullMarked;
