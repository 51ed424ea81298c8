import java.util.zip.ZipFile

def target = new File(basedir, 'target')
def tour = new GroovyShell().evaluate(new File(basedir, 'tour.groovy')).curry(basedir)

// The first run writes the stream that the others open.
def plain = tour([new File(target, 'classes'), new File(target, 'class-path').text])
assert plain.values().toSet() == ['ok'].toSet()

['shrunk', 'obfuscated'].each { name ->
  def jar = new File(target, "${name}.jar")
  assert tour([jar]) == plain
  new ZipFile(jar).withCloseable { zip ->
    assert zip.getEntry('io/polyhold/sequence/OwningCollectors.class') == null
    assert (zip.getEntry('com/example/Loops$Ball.class') == null) == (name == 'obfuscated')
  }
}
return true
