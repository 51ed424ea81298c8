/**
 * Disposes elements that have left their owner, whatever fails. It knows nothing of owners or of
 * copying, so that neither can get in its way. It may use {@code element}.
 */
@NullMarked
package io.polyhold.internal.disposal;

import org.jspecify.annotations.NullMarked;
