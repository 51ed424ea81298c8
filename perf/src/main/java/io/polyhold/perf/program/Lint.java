package io.polyhold.perf.program;

import static java.util.Objects.requireNonNull;

import com.github.javaparser.StaticJavaParser;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.DoubleLiteralExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.stmt.IfStmt;
import io.polyhold.api.ClassifiedList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * A linter's pass over JavaParser's trees of dyn4j's geometry package. For each file, which has
 * been parsed already, it lists the nodes and then runs each rule over them.
 */
final class Lint {
  private static final String PACKAGE = "org/dyn4j/geometry/";

  private final List<CompilationUnit> files = parseSources();
  private final Version version;
  private List<String> findings = new ArrayList<>();

  Lint(Version version) {
    this.version = version;
  }

  private static List<CompilationUnit> parseSources() {
    URL source = Lint.class.getResource("/" + PACKAGE + "Geometry.java");
    List<CompilationUnit> parsed = new ArrayList<>();
    try {
      JarFile jar = ((JarURLConnection) requireNonNull(source).openConnection()).getJarFile();
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().matches(PACKAGE + "\\w+\\.java")) {
          parsed.add(StaticJavaParser.parse(jar.getInputStream(entry)));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return parsed;
  }

  Object run() {
    findings = new ArrayList<>();
    for (CompilationUnit file : files) {
      List<Node> nodes = version.newList();
      file.walk(nodes::add);
      if (version == Version.OUR_LOOPS) {
        withOurLoops((ClassifiedList<Node>) nodes);
      } else {
        plain(nodes);
      }
    }
    return findings;
  }

  private void plain(List<Node> nodes) {
    for (Node node : nodes) {
      if (node instanceof MethodDeclaration method) {
        checkParameters(method);
      }
    }
    for (Node node : nodes) {
      if (node instanceof FieldDeclaration field) {
        checkAccess(field);
      }
    }
    for (Node node : nodes) {
      if (node instanceof IfStmt test) {
        checkBraces(test);
      }
    }
    for (Node node : nodes) {
      if (node instanceof BinaryExpr operation) {
        checkEquality(operation);
      }
    }
    for (Node node : nodes) {
      if (node instanceof MethodCallExpr call) {
        checkCallee(call);
      }
    }
    int documented = 0;
    for (Node node : nodes) {
      if (node.getComment().isPresent()) {
        documented++;
      }
    }
    findings.add(documented + " comments");
  }

  private void withOurLoops(ClassifiedList<Node> nodes) {
    nodes.allOf(MethodDeclaration.class).forEach(this::checkParameters);
    nodes.allOf(FieldDeclaration.class).forEach(this::checkAccess);
    nodes.allOf(IfStmt.class).forEach(this::checkBraces);
    nodes.allOf(BinaryExpr.class).forEach(this::checkEquality);
    nodes.allOf(MethodCallExpr.class).forEach(this::checkCallee);
    findings.add(nodes.count(node -> node.getComment().isPresent()) + " comments");
  }

  private void checkParameters(MethodDeclaration method) {
    if (method.getParameters().size() > 4) {
      report(method, "has many parameters");
    }
  }

  private void checkAccess(FieldDeclaration field) {
    if (!field.isPrivate() && !field.isFinal()) {
      report(field, "is a field that others can change");
    }
  }

  private void checkBraces(IfStmt test) {
    if (!test.getThenStmt().isBlockStmt()) {
      report(test, "has no braces");
    }
  }

  private void checkEquality(BinaryExpr operation) {
    if (operation.getOperator() == BinaryExpr.Operator.EQUALS
        && operation.getRight() instanceof DoubleLiteralExpr) {
      report(operation, "compares doubles exactly");
    }
  }

  private void checkCallee(MethodCallExpr call) {
    if (call.getNameAsString().equals("pow")) {
      report(call, "calls a slow method");
    }
  }

  private void report(Node node, String fault) {
    findings.add("Line " + node.getBegin().orElseThrow().line + " " + fault);
  }
}
