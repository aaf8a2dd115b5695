package dev.pdeservice.spec.tree;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The pieces of messages: short quotations, lists, numbers, and the nearest spelling. */
public final class Words {
    private static final int LONGEST_QUOTE = 60;
    private static final int MOST_LISTED = 20;
    private static final int LONGEST_COMPARED = 32;
    private static final int MOST_COMPARED = 100;
    private static final MathContext SHOWN_DIGITS = new MathContext(12);

    private Words() {}

    /** A character that cannot be seen is spelt out, or a wrong key would look just like the right one. */
    public static String quoted(String text) {
        return shortened(text, LONGEST_QUOTE)
                .replaceAll("[\\p{Cc}\\p{Cs} ]+", " ")
                .codePoints()
                .mapToObj(c -> isInvisible(c) ? "<" + nameOf(c) + ">" : Character.toString(c))
                .collect(Collectors.joining("", "'", "'"));
    }

    /** Whether it looks like a space, or like nothing, and is no ordinary space. Text copied from a page has such. */
    static boolean isInvisible(int c) {
        return c != ' ' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT);
    }

    static String described(int invisible) {
        return String.format(Locale.ROOT, "an invisible character, U+%04X (%s)", invisible, nameOf(invisible));
    }

    private static String nameOf(int c) {
        return Character.getName(c).toLowerCase(Locale.ROOT);
    }

    static String shortened(String text, int length) {
        return text.length() > length ? text.substring(0, length) + "…" : text;
    }

    public static String listed(Collection<String> words) {
        return words.stream()
                        .limit(MOST_LISTED)
                        .map(word -> shortened(word, LONGEST_QUOTE))
                        .collect(Collectors.joining(", "))
                + (words.size() > MOST_LISTED ? ", …" : "");
    }

    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal digits = new BigDecimal(value, SHOWN_DIGITS).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e12
                ? digits.toPlainString()
                : digits.toString().replace('E', 'e');
    }

    /** In lower case, without spaces or dashes: "Crank–Nicolson " and "crank_nicolson" come out the same. */
    public static String bare(String word) {
        StringBuilder kept = new StringBuilder();
        for (int i = 0; i < word.length() && kept.length() < LONGEST_COMPARED; i++) {
            char c = halfWidth(word.charAt(i));
            int type = Character.getType(c);
            boolean gap = Character.isWhitespace(c) || Character.isSpaceChar(c) || type == Character.FORMAT;
            if (!gap && type != Character.DASH_PUNCTUATION && c != '_' && c != '−') {
                kept.append(Character.toLowerCase(c));
            }
        }
        return kept.toString();
    }

    /** East Asian keyboards type a full-width twin of each ASCII character. */
    private static char halfWidth(char c) {
        return c >= '！' && c <= '～' ? (char) (c - '！' + '!') : c;
    }

    private static Optional<String> nearest(String word, Collection<String> known) {
        String typed = bare(word);
        return known.stream()
                .limit(MOST_COMPARED)
                .map(candidate -> Map.entry(candidate, distance(typed, bare(candidate))))
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    /** The known word of which this is likely a slip: at most one edit in three letters, or an abbreviation. */
    static Optional<String> meant(String word, Collection<String> known) {
        String typed = bare(word);
        return nearest(word, known)
                .filter(candidate -> distance(typed, bare(candidate))
                        <= Math.max(typed.length(), bare(candidate).length()) / 3)
                .or(() -> known.stream()
                        .filter(candidate ->
                                typed.length() > 3 && bare(candidate).startsWith(typed))
                        .findFirst());
    }

    /** A sentence that ends in a space, or nothing. */
    static String suggestion(String word, Collection<String> known) {
        return meant(word, known)
                .map(candidate -> "Did you mean " + quoted(candidate) + "? ")
                .orElse("");
    }

    /** The fewest insertions, deletions, substitutions and swaps of neighbours that turn one word into the other. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int substitution = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(substitution, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
