package dev.pdeservice.spec.tree;

import dev.pdeservice.spec.MalformedSpecException;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;

/** Reads JSON with comments and trailing commas. NaN gets through, to be refused later at its pointer. */
public final class JsonSyntax {
    static final int LONGEST_KEY = 1000;
    static final int LONGEST_NUMBER = 1000;

    private static final int CONTEXT = 20;
    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d,\\d");
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
            .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNameLength(LONGEST_KEY)
                    .maxNumberLength(LONGEST_NUMBER)
                    .build())
            .build();

    private JsonSyntax() {}

    public static void read(String text, TreeBuilder tree) {
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text)) {
            try {
                readTokens(parser, tree);
            } catch (StreamConstraintsException e) {
                throw malformed(
                        parser.currentLocation(),
                        "a key, a number or a string is too long. Keys and numbers may have " + LONGEST_KEY
                                + " characters.");
            } catch (JacksonException e) {
                TokenStreamLocation place = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
                throw malformed(place, explain(text, (int) place.getCharOffset(), e.getOriginalMessage(), tree));
            }
        }
    }

    private static void readTokens(JsonParser parser, TreeBuilder tree) {
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            if (tree.isComplete()) {
                throw malformed(
                        parser.currentTokenLocation(), "text follows the end of the spec. Send one JSON object.");
            }
            switch (token) {
                case START_OBJECT -> tree.open(TreeBuilder.NODES.objectNode());
                case START_ARRAY -> tree.open(TreeBuilder.NODES.arrayNode());
                case END_OBJECT, END_ARRAY -> tree.close();
                case PROPERTY_NAME -> tree.key(parser.currentName());
                case VALUE_STRING -> tree.add(TreeBuilder.NODES.stringNode(parser.getString()));
                case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
                    tree.add(tree.asWritten(number(parser), parser::getString));
                case VALUE_TRUE, VALUE_FALSE -> tree.add(TreeBuilder.NODES.booleanNode(parser.getBooleanValue()));
                default -> tree.add(TreeBuilder.NODES.nullNode());
            }
        }
        if (!tree.isComplete()) {
            throw malformed(parser.currentLocation(), "the body has only comments. " + lostLineBreaks());
        }
    }

    private static JsonNode number(JsonParser parser) {
        boolean whole = parser.currentToken() == JsonToken.VALUE_NUMBER_INT
                && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER;
        return whole
                ? TreeBuilder.NODES.numberNode(parser.getLongValue())
                : TreeBuilder.NODES.numberNode(parser.getNumberValue().doubleValue());
    }

    /** The likely cause, in the user's terms: the parser's own messages speak of its classes and settings. */
    private static String explain(String text, int offset, String message, TreeBuilder tree) {
        int at = Math.max(0, Math.min(offset, text.length()));
        if (message.contains("end-of-input")) {
            boolean swallowed = text.strip().lines().count() == 1 && (text.contains("//") || text.contains("#"));
            return "the text ends early. " + (swallowed ? lostLineBreaks() : "Close each bracket, string and comment.");
        }
        String near = "near "
                + Words.quoted(text.substring(Math.max(0, at - CONTEXT), Math.min(text.length(), at + CONTEXT))
                        .strip()) + ", ";
        String around = text.substring(Math.max(0, at - 2), Math.min(text.length(), at + 2));
        Optional<String> invisible = around.chars()
                .filter(Words::isInvisible)
                .mapToObj(Words::described)
                .findFirst();
        if (invisible.isPresent()) {
            return near + "there is " + invisible.get() + ". Remove it, or type an ordinary space.";
        }
        if (tree.isComplete()) {
            return near + "text follows the end of the spec. Send one JSON object.";
        }
        if (text.startsWith("@")) {
            return "the body is a file's name, not its contents. With curl, send --data-binary @spec.json.";
        }
        if (!text.stripLeading().matches("(?s)[{\\[/'].*")) {
            return near + "a spec in JSON starts with '{'. To send YAML, set Content-Type: application/yaml.";
        }
        if (tree.awaitsKey() && DECIMAL_COMMA.matcher(around).find()) {
            return near + "a number has a comma. Write decimals with a point, as in 0.5, and no thousands separator.";
        }
        if (around.matches("(?s).*['‘’“”„].*")) {
            return near + "JSON needs straight double quotes (\") around keys and strings.";
        }
        return near + cure(message);
    }

    private static String cure(String message) {
        if (message.contains("to start property name")) {
            return "a key in double quotes is expected. If a shell removed the quotes, send a file: --data-binary @spec.json.";
        }
        if (message.contains("comma to separate")) {
            return "a comma or a closing bracket is expected. A formula goes in double quotes, and a number has no unit.";
        }
        if (message.contains("colon")) {
            return "a colon must follow the key.";
        }
        if (message.contains("close marker")) {
            return "this bracket does not match the one that is open.";
        }
        if (message.contains("CTRL-CHAR") || message.contains("escape")) {
            return "a string has a line break, a control character or a stray backslash. Close its quote, or escape the character.";
        }
        if (message.contains("numeric value")) {
            return "a number is malformed. Write it as 12, 0.5 or 1e-6, with no leading zero.";
        }
        return "a value is expected: a number, a string in double quotes, true, false, a list or an object.";
    }

    private static String lostLineBreaks() {
        return "curl -d removes line breaks, after which a comment swallows the rest: use --data-binary @spec.json.";
    }

    private static MalformedSpecException malformed(TokenStreamLocation place, String detail) {
        return new MalformedSpecException(Math.max(1, place.getLineNr()), Math.max(1, place.getColumnNr()), detail);
    }
}
