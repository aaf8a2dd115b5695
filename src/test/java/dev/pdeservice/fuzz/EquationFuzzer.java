package dev.pdeservice.fuzz;

import java.nio.charset.StandardCharsets;
import java.util.List;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Any text, as an equation, a condition and a definition, is either refused with a reason, or planned and analysed. */
public final class EquationFuzzer {
    /** A byte outside ASCII stands for one of these, because chance would seldom spell them. */
    private static final String[] WORDS =
            ("+u +u_x +u_xx -u_xx +u_xy +u_yy -u_xxxx +u_xxx +u_xxyy +u_n +u_nn +u_t +u_tt +v_t +v_x +v_xx "
                            + "*u *v *x *k *d /u /x ^2 +lap(u) -lap(lap(u)) +lap( +div( +dt( +dx( +dot( grad( grad(u) grad(v) +div(u*grad(v)) "
                            + "+div([u,u^2]) [[k,1],[1,2]]* [ ] ) ))_x , u v k d n 0 1 ; ;u=0 ;u_n=0 = ∇ ∇² ∇· ∂ ∂u/∂ ² +abs( +sqrt( +if(x<0.5, +mean(u)")
                    .split(" ");

    private static final String[] DOMAINS = {
        "\"x\": {\"to\": 1, \"intervals\": 5}",
        "\"x\": {\"to\": 1, \"intervals\": 1}, \"layout\": \"cell\"",
        "\"x\": {\"to\": 1, \"intervals\": 4}, \"y\": {\"to\": 1, \"intervals\": 3}",
        "\"x\": {\"to\": 1, \"intervals\": 4}, \"y\": {\"to\": 1, \"intervals\": 4}, \"layout\": \"cell\", \"cutouts\": {\"hole\": \"x + y < 0.6\"}"
    };

    private static final String SPEC = """
            {"domain": {%s}, "parameters": {"k": 2}, "definitions": {}, "time": {"end": 1}, "fields": {
              "u": {"initial": 1, "boundaries": {}, "materials": [{"where": "x > 0.4", "parameters": {"k": 3}}]},
              "v": {"initial": "x", "equation": "v_t = lap(v) + u", "boundaries": {"others": "v_n = u"}}}}""";

    private EquationFuzzer() {}

    /** Loads and instruments most classes, which would otherwise count against the first inputs' time. */
    public static void fuzzerInitialize() {
        for (byte start = 0; start < 8; start++) {
            fuzzerTestOneInput((Character.toString(start) + "+lap(u)+div(u*grad(v))").getBytes(StandardCharsets.UTF_8));
        }
    }

    /** The first byte picks the domain, and whether u has a rate. Line feeds part the three texts. */
    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length == 0) {
            return;
        }
        StringBuilder text = new StringBuilder();
        for (int n = 1; n < input.length; n++) {
            text.append(input[n] < 0 ? WORDS[~input[n] % WORDS.length] : Character.toString(input[n]));
        }
        List<String> parts = List.of((text + "\n\n").split("\n", -1));
        ObjectNode spec = (ObjectNode) JsonMapper.shared().readTree(SPEC.formatted(DOMAINS[input[0] & 3]));
        spec.withObject("/fields/u").put("equation", ((input[0] & 4) == 0 ? "u_t = 0" : "u = 0") + parts.get(0));
        spec.withObject("/fields/u/boundaries").put("others", "u = 0" + parts.get(1));
        spec.withObject("/definitions").put("d", "1" + parts.get(2));
        SpecFuzzer.fuzzerTestOneInput(spec.toString().getBytes(StandardCharsets.UTF_8));
    }
}
