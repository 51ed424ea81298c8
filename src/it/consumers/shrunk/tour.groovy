// Runs com.example.Tour for a project on a class path, and returns what it says of each feature.
return { File project, List classPath ->
  def root = project
  while (!new File(root, 'collections-impl').exists()) {
    root = root.parentFile
  }
  def output = new ProcessBuilder(
          new File(System.getProperty('java.home'), 'bin/java').path,
          '-cp', classPath.join(File.pathSeparator),
          'com.example.Tour',
          new File(project, 'target/containers.ser').path,
          new File(root, 'collections-impl/src/test/resources/io/polyhold/interop/format-1').path)
      .redirectError(ProcessBuilder.Redirect.appendTo(new File(project, 'target/errors.log')))
      .start()
  def results = output.inputStream.readLines().collectEntries { it.split(': ', 2) as List }
  assert output.waitFor() == 0
  results
}
