package io.polyhold.errorprone;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Description.NO_MATCH;
import static com.google.errorprone.util.ASTHelpers.getReceiver;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static io.polyhold.errorprone.Containers.API;
import static io.polyhold.errorprone.Containers.elementType;
import static io.polyhold.errorprone.Containers.identity;
import static io.polyhold.errorprone.Containers.lenderOfOne;
import static io.polyhold.errorprone.Containers.lenderToAction;
import static io.polyhold.errorprone.Containers.names;
import static io.polyhold.errorprone.Containers.onlyReads;
import static io.polyhold.errorprone.Containers.operation;
import static io.polyhold.errorprone.Containers.uses;
import static io.polyhold.errorprone.Trees.is;
import static io.polyhold.errorprone.Trees.isExpectedToThrow;
import static io.polyhold.errorprone.Trees.member;
import static io.polyhold.errorprone.Trees.methodName;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.bugpatterns.BugChecker.MemberReferenceTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.MethodInvocationTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.VariableTreeMatcher;
import com.google.errorprone.matchers.Description;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import java.util.List;
import java.util.Set;
import java.util.stream.StreamSupport;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Finds code that closes an element which its container will close again. */
@BugPattern(
    summary =
        "Its container will close this element again: delete this, and let erase, clear or closeOrThrow close it",
    severity = WARNING,
    linkType = NONE)
public final class ClosedByHand extends BugChecker
    implements MethodInvocationTreeMatcher, MemberReferenceTreeMatcher, VariableTreeMatcher {
  private static final long serialVersionUID = 1;

  private static final Set<String> DISPOSALS =
      names("clear close closeOrThrow closeReporting erase overwrite");

  /** Creates the check. */
  public ClosedByHand() {}

  @Override
  public Description matchMethodInvocation(MethodInvocationTree call, VisitorState state) {
    ExpressionTree element =
        isClose(call) && call.getArguments().isEmpty() ? getReceiver(call) : null;
    return element == null ? NO_MATCH : check(call, lenderOfOne(element, state), state);
  }

  @Override
  public Description matchMemberReference(MemberReferenceTree reference, VisitorState state) {
    // After a variable, the reference does not close the element that it is given.
    return isClose(reference) && getSymbol(reference.getQualifierExpression()) instanceof TypeSymbol
        ? check(reference, lenderToAction(state.getPath(), state), state)
        : NO_MATCH;
  }

  @Override
  public Description matchVariable(VariableTree variable, VisitorState state) {
    return getSymbol(variable).getKind() == ElementKind.RESOURCE_VARIABLE
        ? check(variable, lenderOfOne(variable.getInitializer(), state), state)
        : NO_MATCH;
  }

  private static boolean isClose(Tree call) {
    return methodName(call).equals("close");
  }

  private Description check(Tree closing, @Nullable ExpressionTree lender, VisitorState state) {
    // A second close() of one of our own owners does nothing.
    if (lender == null
        || is(elementType(lender, state), API + "Owner", state)
        || isExpectedToThrow(state)) {
      return NO_MATCH;
    }
    List<TreePath> uses = uses(lender, member(state), state).toList();
    // Any other use may take the element out undisposed. A snapshot's argument does not.
    boolean keeps =
        uses.stream()
            .allMatch(
                use ->
                    onlyReads(use)
                        || isWithin(use, lender)
                        || DISPOSALS.contains(operation(use))
                        || names("add addAll adopt").contains(operation(use)));
    // A plain local that nothing closes is a mistake of another kind.
    Symbol owner = identity(lender, state);
    boolean disposes =
        owner == null
            || owner.getKind() != ElementKind.LOCAL_VARIABLE
            || uses.stream().map(Containers::operation).anyMatch(DISPOSALS::contains);
    return keeps && disposes ? describeMatch(closing) : NO_MATCH;
  }

  private static boolean isWithin(TreePath use, Tree outer) {
    return StreamSupport.stream(use.spliterator(), false).anyMatch(tree -> tree == outer);
  }
}
