package dev.pdeservice.web.json;

import dev.pdeservice.export.Csv;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A summary as a table, with a row for each case of a sweep or else a single row. A figure's column is named by its path
 * in the JSON, such as {@code probes.tip.value}, so a new figure needs no code here.
 */
public final class SummaryTable {
    /** Stands before a parameter that has the name of another column, such as {@code time}. */
    private static final String APART = "parameters.";

    private final JsonMapper json;
    private final List<CaseJson> cases;
    private final boolean swept;

    public SummaryTable(SummaryJson summary, JsonMapper json) {
        this.json = json;
        swept = summary.sweep() != null;
        cases = Objects.requireNonNullElse(summary.sweep(), List.of(new CaseJson(Map.of(), "", summary, null)));
    }

    public byte[] csv() throws IOException {
        Set<String> figures = new LinkedHashSet<>();
        // Rows are made twice, since all of them together would take many times the room of the text.
        cases.forEach(each -> figures.addAll(cells(each).keySet()));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Csv csv = new Csv(bytes);
        if (swept) {
            csv.text("case");
        }
        for (String name : cases.get(0).parameters().keySet()) {
            csv.text(figures.contains(name) || name.equals("case") ? APART + name : name);
        }
        for (String name : figures) {
            csv.text(name);
        }
        csv.endLine();
        for (int number = 0; number < cases.size(); number++) {
            writeRow(csv, number, figures);
        }
        csv.flush();
        return bytes.toByteArray();
    }

    private void writeRow(Csv csv, int number, Set<String> figures) throws IOException {
        if (swept) {
            csv.whole(number);
        }
        for (double value : cases.get(number).parameters().values()) {
            csv.number(value);
        }
        Map<String, JsonNode> cells = cells(cases.get(number));
        for (String name : figures) {
            JsonNode cell = cells.get(name);
            if (cell == null || cell.isNull()) {
                csv.text("");
            } else if (cell.isIntegralNumber()) {
                csv.whole(cell.longValue());
            } else if (cell.isNumber()) {
                csv.number(cell.doubleValue());
            } else {
                csv.text(cell.asString());
            }
        }
        csv.endLine();
    }

    private Map<String, JsonNode> cells(CaseJson row) {
        Map<String, JsonNode> cells = new LinkedHashMap<>();
        if (swept) {
            cells.put("status", json.valueToTree(row.status()));
        }
        SummaryJson summary = row.summary();
        if (summary == null) {
            flatten("error.", json.valueToTree(row.error()), cells);
        } else {
            flatten("", json.valueToTree(summary), cells);
            cells.put(
                    "warnings",
                    json.valueToTree(summary.warnings().stream()
                            .map(SummaryJson.WarningJson::code)
                            .distinct()
                            .collect(Collectors.joining(" "))));
        }
        return cells;
    }

    /** Lists, such as the levels of a study, are left out. */
    private static void flatten(String path, JsonNode object, Map<String, JsonNode> cells) {
        object.forEachEntry((key, value) -> {
            if (value.isObject()) {
                flatten(path + key + ".", value, cells);
            } else if (!value.isArray()) {
                cells.put(path + key, value);
            }
        });
    }
}
