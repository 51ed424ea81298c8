/**
 * Error Prone checks for code that uses Polyhold. Their names are the API: the classes are public
 * only so that Error Prone can load them.
 *
 * <p>A false alarm costs more than a miss. Each check reads one method at a time, and is silent if
 * that method does anything that could make the code right.
 */
@NullMarked
package io.polyhold.errorprone;

import org.jspecify.annotations.NullMarked;
