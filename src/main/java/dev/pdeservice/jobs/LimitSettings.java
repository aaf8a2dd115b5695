package dev.pdeservice.jobs;

import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.spec.SpecLimits;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/** What one job may ask for. docs/settings.md explains each; a null is derived from the machine. */
@ConfigurationProperties(prefix = "pde.limits", ignoreUnknownFields = false)
public record LimitSettings(
        @DefaultValue("32MB") DataSize bodySize,
        @DefaultValue("256KB") DataSize yamlSize,
        @Nullable DataSize memory,
        @DefaultValue("1000000000") long nodes,
        @DefaultValue("100000") int frames,
        @DefaultValue("1000000000") long steps,
        @Nullable Integer threads,
        @DefaultValue SpecSettings spec) {

    public LimitSettings {
        Assert.isTrue(
                bodySize.toBytes() > 0 && bodySize.toGigabytes() < 1,
                "pde.limits.body-size must be positive and under 1GB");
        Assert.isTrue(yamlSize.toBytes() > 0, "pde.limits.yaml-size must be positive");
        Assert.isTrue(memory == null || memory.toBytes() > 0, "pde.limits.memory must be positive");
        Assert.isTrue(nodes > 0 && frames > 0 && steps > 0, "pde.limits.nodes, frames and steps must be at least 1");
        Assert.isTrue(threads == null || threads > 0, "pde.limits.threads must be at least 1");
    }

    /** For a spec in JSON, which is also how a store keeps it. */
    public SpecLimits ofJson() {
        return spec.within(Long.MAX_VALUE);
    }

    /** Aliases may not make more numbers than the longest body has bytes. */
    public SpecLimits ofYaml() {
        return spec.within(yamlSize.toBytes());
    }

    Limits ofOneSolve(long jobBytes) {
        Limits machine = Limits.ofThisMachine();
        long bytes = memory != null ? Math.min(memory.toBytes(), jobBytes) : jobBytes;
        return new Limits(bytes, nodes, frames, steps, Objects.requireNonNullElse(threads, machine.threads()));
    }

    /** Overrides of {@link SpecLimits#DEFAULT}. */
    public record SpecSettings(
            @Nullable Integer depth,
            @Nullable Integer numbers,
            @Nullable Integer items,
            @Nullable Integer formulaLength,
            @Nullable Integer formulaDepth,
            @Nullable Integer probes,
            @Nullable Integer fields,
            @Nullable Integer materials,
            @Nullable Integer cutouts,
            @Nullable Integer segments,
            @Nullable Integer parameters,
            @Nullable Integer outputTimes) {

        private SpecLimits within(long mostNumbers) {
            SpecLimits usual = SpecLimits.DEFAULT;
            return new SpecLimits(
                    or(depth, usual.depth()),
                    (int) Math.min(mostNumbers, or(numbers, usual.numbers())),
                    or(items, usual.items()),
                    or(formulaLength, usual.formulaLength()),
                    or(formulaDepth, usual.formulaDepth()),
                    or(probes, usual.probes()),
                    or(fields, usual.fields()),
                    or(materials, usual.materials()),
                    or(cutouts, usual.cutouts()),
                    or(segments, usual.segments()),
                    or(parameters, usual.parameters()),
                    or(outputTimes, usual.outputTimes()));
        }

        private static int or(@Nullable Integer given, int usual) {
            return given != null ? given : usual;
        }
    }
}
