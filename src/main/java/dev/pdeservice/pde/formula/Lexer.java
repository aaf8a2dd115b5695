package dev.pdeservice.pde.formula;

import dev.pdeservice.pde.formula.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts text into tokens. It takes the signs that arrive with text pasted from a paper or a word processor. */
final class Lexer {
    static final Set<String> KEYWORDS = Set.of("and", "or", "not");
    static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}0-9_]*+");

    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}\\x{200B}\\x{FEFF}]++");
    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern SYMBOL = Pattern.compile("\\*\\*|[<>=!]=|[-+*/^<>(),≤≥≠]");
    private static final Pattern CALCULUS = Pattern.compile("[\\[\\]∇∂]");
    private static final Pattern SUPERSCRIPT = Pattern.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]++");
    private static final Pattern QUOTED = Pattern.compile("(['\"])(.{1,1000}?)\\1(?=\\s*+[,)])");
    private static final Pattern QUALIFIED =
            Pattern.compile("(?i:np|numpy|math|sympy|sp|scipy|std)(?:\\.|::)(\\w{1,20})");
    private static final Map<String, String> SPELLINGS = Map.of("**", "^", "≤", "<=", "≥", ">=", "≠", "!=", "π", "pi");

    private final String typed;
    private final String text;
    private final Matcher matcher;
    private final boolean calculus;
    private int position;

    private Lexer(String text, boolean calculus) {
        this.calculus = calculus;
        this.typed = text;
        this.text = translate(text, "−–×·⋅∗÷∕", "--****//");
        this.matcher = SPACE.matcher(this.text);
    }

    /** @param calculus whether the signs of vectors and derivatives are allowed */
    static List<Token> tokens(String text, boolean calculus) {
        if (calculus && text.contains("∇×")) {
            throw FormulaException.at(
                    text.indexOf("∇×") + 1, "there is no curl. Write its components, as in v_x - u_y.");
        }
        Lexer lexer = new Lexer(text, calculus);
        List<Token> tokens = new ArrayList<>();
        do {
            tokens.add(lexer.next());
        } while (tokens.get(tokens.size() - 1).kind() != Kind.END);
        return tokens;
    }

    private Token next() {
        take(SPACE);
        int column = position + 1;
        if (position == text.length()) {
            return new Token(Kind.END, "", column);
        }
        if (take(NUMBER)) {
            return new Token(Kind.NUMBER, matcher.group(), column);
        }
        if (take(SYMBOL) || (calculus && take(CALCULUS))) {
            return new Token(Kind.SYMBOL, SPELLINGS.getOrDefault(matcher.group(), matcher.group()), column);
        }
        if (take(QUOTED)) {
            return new Token(Kind.QUOTED, typed.substring(matcher.start(2), matcher.end(2)), column);
        }
        if (take(QUALIFIED)) {
            throw FormulaException.at(
                    column, "formulas have no modules. Write " + matcher.group(1) + " for " + matcher.group() + ".");
        }
        if (take(NAME)) {
            String word = matcher.group();
            String lower = word.toLowerCase(Locale.ROOT);
            return KEYWORDS.contains(lower)
                    ? new Token(Kind.SYMBOL, lower, column)
                    : new Token(Kind.NAME, SPELLINGS.getOrDefault(word, word), column);
        }
        if (take(SUPERSCRIPT)) {
            return new Token(Kind.SUPERSCRIPT, translate(matcher.group(), "⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789"), column);
        }
        int stray = text.codePointAt(position);
        throw FormulaException.at(column, shown(stray) + " has no meaning in a formula. " + cure(stray));
    }

    private boolean take(Pattern pattern) {
        boolean found =
                matcher.usePattern(pattern).region(position, text.length()).lookingAt();
        position = found ? matcher.end() : position;
        return found;
    }

    private static String translate(String text, String from, String to) {
        String result = text;
        for (int i = 0; i < from.length(); i++) {
            result = result.replace(from.charAt(i), to.charAt(i));
        }
        return result;
    }

    private static String shown(int character) {
        return switch (Character.getType(character)) {
            case Character.CONTROL, Character.FORMAT, Character.SURROGATE, Character.UNASSIGNED ->
                String.format(Locale.ROOT, "the character U+%04X", character);
            default -> "'" + Character.toString(character) + "'";
        };
    }

    private static String cure(int character) {
        return switch (character) {
            case '=' -> "Give the right-hand side alone, or compare with ==, <= or >=.";
            case '&' -> "Join conditions with 'and'.";
            case '|' -> "Join conditions with 'or'; for a magnitude write abs(x).";
            case '!', '~' -> "Negate a condition with 'not', or compare with !=.";
            case '%' -> "Write mod(a, b) for a remainder, and 0.05 for 5%.";
            case '?', ':' -> "Write if(condition, a, b).";
            case '[', ']', '{', '}' -> "Use round brackets.";
            case '√' -> "Write sqrt(x).";
            case '°', '℃' -> "Leave units out: give every number in one consistent set, and angles in radians.";
            case '.' -> "Write * / ^ without a dot, and names without a prefix.";
            case ';' -> "Separate arguments with commas.";
            case '\\' -> "Write plain text, not LaTeX: sin(pi*x)/2.";
            default -> "Use numbers, names, round brackets, + - * / ^ and comparisons.";
        };
    }
}
