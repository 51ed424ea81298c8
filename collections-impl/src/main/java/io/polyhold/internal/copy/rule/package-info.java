/**
 * How each kind of object is taken apart and put together again. A rule sees one object, and leaves
 * its parts to whoever walks the graph. It may use {@code element} alone.
 */
@NullMarked
package io.polyhold.internal.copy.rule;

import org.jspecify.annotations.NullMarked;
