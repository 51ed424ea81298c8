package io.polyhold.errorprone;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Description.NO_MATCH;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static com.google.errorprone.util.ASTHelpers.getType;
import static com.google.errorprone.util.ASTHelpers.isConsideredFinal;
import static io.polyhold.errorprone.Containers.INSERTIONS;
import static io.polyhold.errorprone.Containers.isA;
import static io.polyhold.errorprone.Containers.names;
import static io.polyhold.errorprone.Containers.onlyReads;
import static io.polyhold.errorprone.Containers.operation;
import static io.polyhold.errorprone.Containers.owns;
import static io.polyhold.errorprone.Containers.uses;
import static io.polyhold.errorprone.Trees.is;
import static io.polyhold.errorprone.Trees.isExpectedToThrow;
import static io.polyhold.errorprone.Trees.member;
import static io.polyhold.errorprone.Trees.mentions;
import static io.polyhold.errorprone.Trees.methodName;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.bugpatterns.BugChecker.VariableTreeMatcher;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ElementKind;

/** Finds a local owner of resources that is neither closed nor passed on. */
@BugPattern(
    summary =
        "Nothing closes this owner, so its resources leak: declare it in a try-with-resources statement",
    severity = WARNING,
    linkType = NONE)
public final class UnclosedOwner extends BugChecker implements VariableTreeMatcher {
  private static final long serialVersionUID = 1;

  private static final Set<String> OTHER_FILLINGS =
      names("addAll putAll addCopy addCopies putCopy transferFrom defer");

  /** Creates the check. */
  public UnclosedOwner() {}

  @Override
  public Description matchVariable(VariableTree variable, VisitorState state) {
    Symbol owner = getSymbol(variable);
    ExpressionTree value = variable.getInitializer();
    if (owner.getKind() != ElementKind.LOCAL_VARIABLE
        || !isConsideredFinal(owner)
        || !(value instanceof NewClassTree
            || names("copy releaseAll releaseIf").contains(methodName(value)))
        || !isA(value, "Owner", state)
        || !(owns(value, state) || is(getType(value), "io.polyhold.handle.OwningScope", state))
        || isExpectedToThrow(state)) {
      return NO_MATCH;
    }
    List<TreePath> uses = mentions(owner, member(state)).toList();
    boolean startsFull =
        !(value instanceof NewClassTree creation)
            || creation.getArguments().stream()
                .map(ASTHelpers::getType)
                .anyMatch(
                    type ->
                        is(type, "java.util.Collection", state)
                            || is(type, "java.util.Map", state));
    return (startsFull || uses.stream().anyMatch(UnclosedOwner::fills))
            && uses.stream().allMatch(use -> fills(use) || onlyReads(use))
        ? describeMatch(variable)
        : NO_MATCH;
  }

  private static boolean fills(TreePath use) {
    return INSERTIONS.contains(operation(use)) || OTHER_FILLINGS.contains(operation(use));
  }
}
