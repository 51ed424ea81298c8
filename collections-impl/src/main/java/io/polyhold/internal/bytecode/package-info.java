/**
 * Reads class files, and writes classes and defines them at run time, for every generator in the
 * library. It knows nothing of what they generate. {@code HiddenClasses} works without ASM, and the
 * rest must not be touched unless {@code Library.ASM} is available.
 */
@NullMarked
package io.polyhold.internal.bytecode;

import org.jspecify.annotations.NullMarked;
