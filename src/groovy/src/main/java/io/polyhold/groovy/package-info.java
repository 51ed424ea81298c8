/**
 * Replacements for those of Groovy's collection methods that break the ownership rule. Groovy finds
 * them on the class path, so a program never names these classes.
 *
 * <p>Groovy prefers a replacement only if its parameters after the receiver match the original's,
 * so the overloads here mirror Groovy's own.
 */
@NullMarked
package io.polyhold.groovy;

import org.jspecify.annotations.NullMarked;
