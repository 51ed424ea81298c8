package io.polyhold.errorprone;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Description.NO_MATCH;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static io.polyhold.errorprone.Trees.methodName;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.bugpatterns.BugChecker.MethodInvocationTreeMatcher;
import com.google.errorprone.matchers.Description;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;

/** Finds an adapter over a thread-safe collection, which is not thread-safe itself. */
@BugPattern(
    summary =
        "An adapter is not thread-safe, whatever collection it is given: use an OwningConcurrentMap or an OwningScope, or lock around every call",
    severity = WARNING,
    linkType = NONE)
public final class ConcurrentAdapter extends BugChecker implements MethodInvocationTreeMatcher {
  private static final long serialVersionUID = 1;

  /** Creates the check. */
  public ConcurrentAdapter() {}

  @Override
  public Description matchMethodInvocation(MethodInvocationTree call, VisitorState state) {
    if (!methodName(call).equals("over")
        || !getSymbol(call)
            .owner
            .toString()
            .matches("io\\.polyhold\\.\\w+\\.Owning(Lists|Sets|Maps)")) {
      return NO_MATCH;
    }
    ExpressionTree supplier = call.getArguments().get(0);
    Tree creation = supplier instanceof LambdaExpressionTree lambda ? lambda.getBody() : supplier;
    String maker =
        getSymbol(creation) instanceof MethodSymbol method ? method.owner + "." + method.name : "";
    return maker.matches("java\\.util\\.(concurrent\\..*|Collections\\.synchronized.*)")
        ? describeMatch(call)
        : NO_MATCH;
  }
}
