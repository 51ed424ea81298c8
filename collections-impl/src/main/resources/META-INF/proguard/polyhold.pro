# What ProGuard and R8 must leave alone for Polyhold to work. These rules cover polyhold-api too.

# Records, @Flat, the generic signatures of rich views, and simple names are read by reflection.
-keepattributes Record,RuntimeVisibleAnnotations,Signature,InnerClasses,EnclosingMethod
-keepattributes NestHost,NestMembers

# Our classes keep their names, though not their members': messages and streams hold them, the audit
# knows our frames by them, and ProGuard does not rename the types in the call of a method handle.
-keepnames class io.polyhold.**

# Annotations for the compiler only, optional modules and jars, and calls of method handles.
-dontwarn com.google.errorprone.annotations.*,org.jspecify.annotations.*,aQute.bnd.annotation.**
-dontwarn com.fasterxml.jackson.annotation.*
-dontwarn io.polyhold.internal.**,io.polyhold.handle.Shared
-dontwarn org.eclipse.collections.impl.**

-keepclassmembers enum io.polyhold.** { public static **[] values(); }

## Handles

-keepclassmembers class io.polyhold.handle.CountedValue { volatile long count; }
-keepclassmembers class io.polyhold.handle.Shared { int closed; }

## Your records, which are packed and copied by their components

-keepclassmembers class * extends java.lang.Record {
  !static <fields>;
  <init>(...);
  public !static *** *();
  public boolean equals(java.lang.Object);
}
-keep @interface io.polyhold.api.Flat
# R8 drops the annotations of a class that no rule names.
-keep,allowshrinking,allowobfuscation @io.polyhold.api.Flat class *

## Specialized loops and streams

# These classes are defined again from their class files, so no code may move into or out of them.
-keep class io.polyhold.internal.classifier.loop.Loop { *; }
-keep class io.polyhold.internal.classifier.loop.PairLoop { *; }
-keep class io.polyhold.internal.classifier.loop.ElementAccess { *; }
-keep class io.polyhold.internal.classifier.loop.*Template { *; }
-keep class io.polyhold.internal.classifier.segment.IteratorTemplate { *; }
-keepnames class io.polyhold.internal.classifier.segment.SegmentIterator { *; }

# Generated code extends these, or uses their members by name.
-keep class io.polyhold.internal.classifier.stream.FusedLoop { *; }
-keep class io.polyhold.internal.classifier.stream.Traversal { <fields>; }
-keep class io.polyhold.internal.classifier.loop.ModificationCounter { *; }
-keep class io.polyhold.internal.classifier.loop.SegmentContents {
  int version;
  *** storage;
  *** slotOf(int);
}
-keep class io.polyhold.internal.classifier.loop.CodecChain { *; }
-keep class io.polyhold.internal.classifier.segment.RunSpliterator { public <methods>; }
-keep class io.polyhold.internal.classifier.segment.SegmentSpliterator { *** segment(); *** watched(); }
-keep class io.polyhold.internal.classifier.list.ListSpliterator { *** list; *** positions; }
-keep class io.polyhold.internal.classifier.list.ListStore { public <methods>; }
-keep class io.polyhold.internal.classifier.storage.Storage
-keep class io.polyhold.internal.classifier.storage.ColumnStorage { *** reader; }
-keep class io.polyhold.internal.classifier.storage.ReferenceStorage { *** items; }

# These define classes in their own package, so their code must stay there.
-keepnames class io.polyhold.internal.classifier.loop.Specializer { *** copy(...); }
-keepnames class io.polyhold.internal.classifier.segment.PackedIterators { *** define(...); }
-keepnames class io.polyhold.internal.classifier.stream.LoopWriter { *** define(...); }
-keepnames class io.polyhold.internal.classifier.loop.CodecChainWriter { *** define(...); }

# This calls its interface through a method handle.
-keep class io.polyhold.internal.classifier.loop.OutOfLine* { *; }

## Copies

-keep class io.polyhold.internal.copy.reflect.FieldCopier { <init>(...); <methods>; }
-keep class io.polyhold.internal.copy.reflect.FieldCopierWriter { *** define(...); *** link(...); }
-keep class io.polyhold.internal.copy.rule.Structure { *** begin(...); *** partsOf(...); *** fill(...); }
-keep interface io.polyhold.internal.copy.rule.PartSource { *; }

# The ways in which a class of yours can say how it is copied.
-keepclassmembers class * { public *** clone(); }
-if class **
-keepclassmembers class <1> { <init>(<1>); }
-keepclassmembers class * implements java.io.Serializable {
  java.lang.Object readResolve();
  java.lang.Object writeReplace();
  private void readObject(java.io.ObjectInputStream);
  private void writeObject(java.io.ObjectOutputStream);
}

# Other libraries' hash tables are known by their names, and filled again through these methods.
-keepnames class **Map,**Set,**Map$*,**Set$*
-keepclassmembers class !org.eclipse.collections.**,!io.polyhold.**,**Map,**Set {
  public boolean contains(java.lang.Object);
  public boolean containsKey(java.lang.Object);
  public *** get(java.lang.Object);
  public *** add(java.lang.Object);
  public *** put(java.lang.Object, ***);
  public *** size();
  public *** clear();
  public static *** ofAll(java.lang.Iterable);
  public static *** ofEntries(java.lang.Iterable);
  public static *** from(**.IterableOnce);
  public static *** copyOf(java.util.Map);
}
-keepclassmembers class * implements java.util.Collection {
  public static *** copyOf(java.lang.Iterable);
}
-keepnames class io.vavr.**,scala.collection.**
-keepclassmembers interface **.IterableOnce { *** iterator(); }
-keepnames class **.common.collect.*Multimap,**.common.base.Present
-keepclassmembers interface **.common.collect.Multimap { *** entries(); }

# What a copy must share, refuse or leave unloaded is known by name too.
-keepnames class **.ReferenceCounted,**.protobuf.Descriptors$GenericDescriptor,clojure.lang.Keyword
-keepnames class **.hibernate.Session,**.hibernate.StatelessSession,**.persistence.EntityManager
-keepclassmembers class * {
  public boolean wasInitialized();
  public boolean isInstantiated();
}

# Eclipse Collections' own classes are copied by their names, and through these members.
-keepnames class org.eclipse.collections.**
-keepclassmembers class org.eclipse.collections.impl.** implements java.io.Externalizable {
  public <init>();
}
-keepclassmembers class org.eclipse.collections.impl.** {
  public *** asSynchronized();
  public *** asUnmodifiable();
  public *** toImmutable();
  public void clear();
}
-keep class org.eclipse.collections.impl.map.mutable.primitive.*Object*HashMap {
  public <init>(org.eclipse.collections.api.map.primitive.*);
}

## Rich views

-keep class io.polyhold.internal.rich.Forwarder {
  <init>();
  *** define(...);
  *** forward(...);
}
-keep interface io.polyhold.internal.rich.RichView { *** backing(); }

# A rich view decides by a method's name what the call does to ownership.
-keepclassmembernames interface org.eclipse.collections.api.** { <methods>; }
-keepclassmembers interface io.polyhold.api.Owning*View {
  *** sub*(...);
  *** head*(...);
  *** tail*(...);
  *** keySet();
  *** values();
  *** entrySet();
  *** reversed();
}

# Eclipse Collections finds its factories as services, and carries no rules of its own.
-if interface org.eclipse.collections.api.factory.**.*Factory
-keep class org.eclipse.collections.impl.**.<2>FactoryImpl { <init>(); }

## Serialization

# A stream may hold any container, even one that the program which reads it never names.
-keep class !io.polyhold.internal.**,io.polyhold.** implements java.io.Serializable {
  static final long serialVersionUID;
  !static !transient <fields>;
}

# A container that is read runs the constructor of its first class that is not serializable.
-keepclassmembers abstract class io.polyhold.** { <init>(); }

# A stream names the class of each record, as it does the components.
-if class ** extends java.lang.Record
-keepnames class <1> implements java.io.Serializable
-keepclassmembers class * extends java.lang.Record { static final long serialVersionUID; }
