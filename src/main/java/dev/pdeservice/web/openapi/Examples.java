package dev.pdeservice.web.openapi;

import dev.pdeservice.spec.SpecDocument;
import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** The specs of the examples folder, which the build puts on the class path. */
@Component
public class Examples {
    private final Map<String, Example> byName = new TreeMap<>();

    Examples() throws IOException {
        for (Resource file : new PathMatchingResourcePatternResolver().getResources("classpath*:examples/*.json")) {
            String name = StringUtils.stripFilenameExtension(Objects.requireNonNull(file.getFilename()));
            byte[] json = file.getContentAsByteArray();
            String title = SpecDocument.parse(json, null).name();
            byName.put(name, new Example(name, Objects.requireNonNullElse(title, name), json));
        }
    }

    public Collection<Example> all() {
        return byName.values();
    }

    public Optional<Example> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    public record Example(String name, String title, byte[] json) {}
}
