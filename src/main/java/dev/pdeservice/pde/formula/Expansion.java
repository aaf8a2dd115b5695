package dev.pdeservice.pde.formula;

import dev.pdeservice.pde.formula.tree.Algebra;
import dev.pdeservice.pde.formula.tree.Builtin;
import dev.pdeservice.pde.formula.tree.Call;
import dev.pdeservice.pde.formula.tree.Expression;
import dev.pdeservice.pde.formula.tree.Expression.Variable;
import dev.pdeservice.pde.formula.tree.LumpedValue;
import dev.pdeservice.pde.formula.tree.Walk;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Multiplies a formula out into {@link Summand}s, as far as is needed to part places from unknowns. */
final class Expansion {
    /** Past this many, terms with a common factor are gathered, and if that is not enough the sum stays whole. */
    private static final int MOST_TERMS = 64;

    private Expansion() {}

    private record Term(Expression factor, Expression profile, Expression whole) {
        Term plus(Term alike) {
            return new Term(factor, Algebra.add(profile, alike.profile), Algebra.add(whole, alike.whole));
        }

        Term combined(Term other, BinaryOperator<Expression> operation) {
            return new Term(
                    operation.apply(factor, other.factor),
                    operation.apply(profile, other.profile),
                    operation.apply(whole, other.whole));
        }

        Term withProfile(UnaryOperator<Expression> change) {
            return new Term(factor, change.apply(profile), change.apply(whole));
        }

        Term withFactor(UnaryOperator<Expression> change) {
            return new Term(change.apply(factor), profile, change.apply(whole));
        }
    }

    private record Sum(Expression node, boolean readsPlace, boolean readsUnknown, List<Term> terms) {
        /** As one term. */
        Term whole() {
            return node instanceof Expression.Constant || (readsPlace && !readsUnknown)
                    ? new Term(Algebra.ONE, node, node)
                    : new Term(node, Algebra.ONE, node);
        }

        /**
         * A window such as tanh(a) − tanh(b) is not multiplied out, since its terms would cancel. Those with different factors
         * of time are, which leaves profiles that stay put and are judged only once.
         */
        List<Term> multiplying(Sum other) {
            return terms.size() > 1 && other.readsPlace && !readsUnknown ? gathered(terms) : terms;
        }
    }

    static List<Summand> of(Expression root, Collection<String> axes, String time) {
        Sum sum = Walk.<Sum>fold(root, (node, below) -> {
            String name = node instanceof Variable variable ? variable.name() : time;
            boolean place = axes.contains(name) || below.stream().anyMatch(Sum::readsPlace);
            boolean unknown = !(axes.contains(name) || name.equals(time))
                    || (node instanceof Call call && call.operation() instanceof LumpedValue)
                    || below.stream().anyMatch(Sum::readsUnknown);
            List<Term> terms = place
                    ? expanded(node, below).stream()
                            .filter(term -> !term.whole().is(0))
                            .toList()
                    : List.of();
            terms = terms.size() > MOST_TERMS ? gathered(terms) : terms;
            boolean stays = terms.isEmpty() || terms.size() > MOST_TERMS;
            return new Sum(node, place, unknown, stays ? List.of(new Sum(node, place, unknown, terms).whole()) : terms);
        });
        return sum.terms().stream()
                .map(term ->
                        new Summand(new Formula(term.factor()), new Formula(term.profile()), new Formula(term.whole())))
                .toList();
    }

    /** Empty if the operation does not distribute. */
    private static List<Term> expanded(Expression node, List<Sum> below) {
        if (!(node instanceof Call call && call.operation() instanceof Builtin builtin)) {
            return List.of();
        }
        Sum a = below.get(0);
        Sum b = below.get(Math.min(1, below.size() - 1));
        return switch (builtin) {
            case ADD -> Stream.concat(a.terms().stream(), b.terms().stream()).toList();
            case SUBTRACT -> Stream.concat(a.terms().stream(), negated(b)).toList();
            case NEGATE -> negated(a).toList();
            case MULTIPLY -> product(a.multiplying(b), b.multiplying(a), Algebra::multiply);
            case DIVIDE ->
                product(a.multiplying(b), b.terms().size() == 1 ? b.terms() : List.of(b.whole()), Algebra::divide);
            case IF -> a.readsPlace() && a.readsUnknown() ? List.of() : choice(a, b, below.get(2));
            default -> List.of();
        };
    }

    private static Stream<Term> negated(Sum sum) {
        return sum.terms().stream().map(term -> term.withProfile(Algebra::negate));
    }

    private static List<Term> product(List<Term> left, List<Term> right, BinaryOperator<Expression> operation) {
        return left.stream()
                .flatMap(one -> right.stream().map(other -> one.combined(other, operation)))
                .toList();
    }

    /** Materials nest as deep as they are many, so a choice by place joins its branches' terms of a common factor. */
    private static List<Term> choice(Sum condition, Sum then, Sum otherwise) {
        UnaryOperator<Expression> taken = value -> Algebra.call(Builtin.IF, condition.node(), value, Algebra.ZERO);
        UnaryOperator<Expression> left = value -> Algebra.call(Builtin.IF, condition.node(), Algebra.ZERO, value);
        if (condition.readsPlace()) {
            Map<Expression, Term> others = new LinkedHashMap<>();
            gathered(otherwise.terms()).forEach(term -> others.put(term.factor(), term));
            List<Term> terms = new ArrayList<>();
            for (Term term : gathered(then.terms())) {
                Term other = others.remove(term.factor());
                terms.add(
                        other == null
                                ? term.withProfile(taken)
                                : term.combined(other, (a, b) -> Algebra.call(Builtin.IF, condition.node(), a, b)));
            }
            others.values().forEach(term -> terms.add(term.withProfile(left)));
            return terms;
        }
        return Stream.concat(
                        then.terms().stream().map(term -> term.withFactor(taken)),
                        otherwise.terms().stream().map(term -> term.withFactor(left)))
                .toList();
    }

    private static List<Term> gathered(List<Term> terms) {
        Map<Expression, Term> byFactor = new LinkedHashMap<>();
        terms.forEach(term -> byFactor.merge(term.factor(), term, Term::plus));
        return List.copyOf(byFactor.values());
    }
}
