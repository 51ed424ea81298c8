def expected = []
new File(basedir, 'src/main/java/com/example/Mistakes.java').eachLine { line, number ->
  (line =~ '// (\\w+)$').each { expected << "$number ${it[1]}".toString() }
}
def reported = (new File(basedir, 'build.log').text =~ /Mistakes\.java:\[(\d+),\d+] \[(\w+)]/)
    .collect { "${it[1]} ${it[2]}".toString() }

assert expected.size() == 4
assert reported == expected
