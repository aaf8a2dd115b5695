package dev.pdeservice.spec.tree;

import dev.pdeservice.spec.MalformedSpecException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import tools.jackson.databind.JsonNode;

/** Reads one YAML document from the parser's events, so no tag ever makes an object. The key {@code y} stays text. */
public final class YamlSyntax {
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,18}");
    private static final Pattern FALSE_SPACE = Pattern.compile("(?:^[ -]*+|:)[\\p{Zs}\\p{Cf}&&[^ ]]");
    private static final int SMALLEST_BUFFER = 1024;

    private final TreeBuilder tree;
    private final Map<Anchor, JsonNode> anchored = new HashMap<>();
    private final Deque<CollectionStartEvent> open = new ArrayDeque<>();
    private Optional<Mark> place = Optional.empty();

    private YamlSyntax(TreeBuilder tree) {
        this.tree = tree;
    }

    public static void read(String text, TreeBuilder tree) {
        // The scanner copies its window at each refill: with a small buffer a long string would take quadratic time.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(Math.max(SMALLEST_BUFFER, text.length() / 8))
                .build();
        YamlSyntax syntax = new YamlSyntax(tree);
        try {
            new Parse(settings).parseString(text).forEach(syntax::accept);
        } catch (MarkedYamlEngineException e) {
            syntax.place = e.getProblemMark();
            syntax.blameFalseSpace(text);
            throw syntax.malformed("this is not YAML: " + Words.shortened(e.getProblem(), 200)
                    + ". Indent with spaces, and put a formula in quotes.");
        } catch (YamlEngineException | NumberFormatException e) {
            throw syntax.malformed("from here on the text is not YAML 1.2. Remove control characters and bad escapes.");
        }
        if (!tree.isComplete()) {
            throw syntax.malformed(
                    "the body has only comments. With curl, keep line breaks: --data-binary @spec.yaml.");
        }
    }

    private void accept(Event event) {
        place = event.getStartMark();
        if (event instanceof CollectionEndEvent) {
            remember(open.pop(), tree.close());
        } else if (event instanceof NodeEvent node) {
            if (tree.isComplete()) {
                throw malformed("a second document follows the spec. Send one.");
            }
            if (tree.awaitsKey()) {
                acceptKey(node);
            } else {
                acceptValue(node);
            }
        }
    }

    private void acceptKey(NodeEvent event) {
        if (!(event instanceof ScalarEvent key) || key.getValue().length() > JsonSyntax.LONGEST_KEY) {
            throw malformed("a key must be text of at most " + JsonSyntax.LONGEST_KEY + " characters.");
        }
        tree.key(key.getValue());
    }

    private void acceptValue(NodeEvent event) {
        if (event instanceof AliasEvent alias) {
            JsonNode part = anchored.get(alias.getAlias());
            if (part == null) {
                throw malformed("no finished part has the anchor "
                        + Words.quoted(alias.getAlias().getValue()) + ". Define it first.");
            }
            tree.repeat(part);
        } else if (event instanceof ScalarEvent scalar) {
            refuseTag(scalar.getTag());
            JsonNode value = scalar.isPlain()
                    ? tree.asWritten(plain(scalar.getValue()), scalar::getValue)
                    : TreeBuilder.NODES.stringNode(scalar.getValue());
            tree.add(value);
            remember(event, value);
        } else if (event instanceof CollectionStartEvent start) {
            refuseTag(start.getTag());
            tree.open(
                    start instanceof MappingStartEvent
                            ? TreeBuilder.NODES.objectNode()
                            : TreeBuilder.NODES.arrayNode());
            open.push(start);
        }
    }

    private static JsonNode plain(String text) {
        if (WHOLE.matcher(text).matches()) {
            return TreeBuilder.NODES.numberNode(Long.parseLong(text));
        }
        if (Value.isDecimal(text)) {
            return TreeBuilder.NODES.numberNode(Double.parseDouble(text));
        }
        return switch (text) {
            case "", "~", "null", "Null", "NULL" -> TreeBuilder.NODES.nullNode();
            case "true", "True", "TRUE" -> TreeBuilder.NODES.booleanNode(true);
            case "false", "False", "FALSE" -> TreeBuilder.NODES.booleanNode(false);
            default -> TreeBuilder.NODES.stringNode(text);
        };
    }

    private void refuseTag(Optional<String> tag) {
        if (tag.isPresent()) {
            throw malformed("a spec has no use for tags. Remove it, or put the value in quotes.");
        }
    }

    private void remember(NodeEvent event, JsonNode value) {
        event.getAnchor().ifPresent(anchor -> anchored.put(anchor, value));
    }

    /**
     * YAML reads a no-break space as a letter. After a key, a dash or in an indent it hides the structure, and the parser
     * stumbles only later, at a place that looks sound.
     */
    private void blameFalseSpace(String text) {
        List<String> lines =
                text.lines().limit(place.map(Mark::getLine).orElse(0) + 1L).toList();
        for (int row = lines.size() - 1; row >= 0; row--) {
            String line = lines.get(row);
            Matcher space = FALSE_SPACE.matcher(line);
            if (space.find() && !line.stripLeading().startsWith("#")) {
                int column = space.end();
                throw new MalformedSpecException(
                        row + 1,
                        column,
                        "there is " + Words.described(line.charAt(column - 1))
                                + ", which YAML does not take for a space. Type an ordinary one.");
            }
        }
    }

    private MalformedSpecException malformed(String detail) {
        return new MalformedSpecException(
                place.map(Mark::getLine).orElse(0) + 1,
                place.map(Mark::getColumn).orElse(0) + 1,
                detail);
    }
}
