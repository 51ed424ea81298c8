import java.lang.module.FindException
import java.lang.module.ModuleFinder
import java.nio.file.Path

// This project runs as a clone, in target/consumers.
def script = new File(basedir, '../../../consumers/shrunk/tour.groovy')
def tour = new GroovyShell().evaluate(script).curry(basedir)

def target = new File(basedir, 'target')
def usual = new File(target, 'class-path').text.split(File.pathSeparator).collect { new File(it) }
def without = { String jars -> usual.findAll { !(it.name ==~ jars) } }
def old = { String... jars -> jars.collect { new File(target, "dependency/${it}.jar") } }

// Asserts that only some features fail on a class path, and what each of them says.
def check = { List jars, Map failures ->
  def results = tour([new File(target, 'classes')] + jars)
  assert results.findAll { it.value != 'ok' }.keySet() == failures.keySet()
  failures.each { feature, message -> assert results[feature].contains(message) }
}

def anyAsm = /asm-.*/
def anyEclipse = /eclipse-collections-.*/
def implementation = /eclipse-collections-\d.*/

check(
    without("$anyAsm|$anyEclipse") +
        old('asm-7.0', 'eclipse-collections-api-10.3.0', 'eclipse-collections-10.3.0'),
    [:])

def needsAsm = 'needs org.ow2.asm:asm 7.0 or later'
[[], old('asm-5.2'), old('asm-6.2.1')].each { asm ->
  check(
      without(anyAsm) + asm,
      [packing: needsAsm, deep: needsAsm, foreign: needsAsm, streams: 'Expected: a fused loop'])
}

def needsEclipse = 'needs org.eclipse.collections:eclipse-collections 10.3.0 or later'
def richFailures = [rich: "asRich() $needsEclipse", counts: "countByType() $needsEclipse"]
check(
    without(anyEclipse) + old('eclipse-collections-api-10.2.0', 'eclipse-collections-10.2.0'),
    richFailures + [eclipse: needsEclipse])

// Here the program cannot make the Eclipse collections that it would copy.
check(without(implementation), richFailures + [eclipse: ''])

// The module path needs the implementation jar, and the JVM says so before the program starts.
try {
  def modules = ModuleFinder.of(without(implementation)*.toPath().findAll {
    it.fileName.toString() =~ /^(polyhold|eclipse|asm)/
  } as Path[])
  ModuleLayer.boot().configuration().resolve(modules, ModuleFinder.of(), ['io.polyhold'])
  assert false: 'The module was resolved'
} catch (FindException missing) {
  assert missing.message.contains('org.eclipse.collections.impl not found')
}
return true
