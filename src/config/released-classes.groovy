// A new abstract method can only break a subclass, and programs can extend neither a final class
// nor a sealed base. japicmp reports both, also where a superclass implements the method.
for (type in jApiClasses) {
  def isFinal = type.finalModifier.valueNew == 'FINAL'
  if (isFinal || type.fullyQualifiedName.startsWith('io.polyhold.internal.')) {
    type.compatibilityChanges.removeIf { it.type.name().startsWith('METHOD_ABSTRACT_ADDED_IN') }
  }
}
return jApiClasses
