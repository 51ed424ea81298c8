import org.jspecify.annotations.NullMarked;

/** Owning containers, the classifier, handles and the ownership audit. */
@NullMarked
@SuppressWarnings("module") // The optional modules are compiled after this one.
module io.polyhold {
  requires transitive io.polyhold.api;
  requires org.eclipse.collections.impl;
  requires org.objectweb.asm;
  requires jdk.unsupported; // To skip constructors, and to see what a wrapper wraps.
  requires static java.desktop; // These two are used only to copy their own classes.
  requires static java.xml;
  requires static com.fasterxml.jackson.annotation;
  requires static com.google.errorprone.annotations;
  requires static org.jspecify;

  exports io.polyhold.associative;
  exports io.polyhold.audit;
  exports io.polyhold.classifier;
  exports io.polyhold.handle;
  exports io.polyhold.lifecycle;
  exports io.polyhold.sequence;

  // The sealed supertypes of the containers, which a program may link to without naming them.
  exports io.polyhold.internal.view;
  exports io.polyhold.internal.ownership to
      io.polyhold.junit;
  exports io.polyhold.internal.serial to
      io.polyhold.kryo;
}
