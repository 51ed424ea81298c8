// A new class cannot break a released program, but japicmp takes the interface methods that one
// inherits from a package-private superclass for unimplemented.
jApiClasses.removeIf { it.changeStatus.name() == 'NEW' }
return jApiClasses
