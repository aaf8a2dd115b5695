package dev.pdeservice.jobs.memory;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EntryTest {
    @Test
    void aCsvTableIsChargedForItsTextAndItsNumbersAndNotAsAFormula() {
        int rows = 10_000;
        String text = "2024-01-13 00:00,20.5\\n".repeat(rows);

        long table = Entry.recordBytes("{\"csv\":\"" + text + "\"}");

        assertThat(table - text.length()).isBetween(4L * Double.BYTES * rows, 5L * Double.BYTES * rows);
        assertThat(Entry.recordBytes("{\"csv\":\"\",\"source\":\"" + text + "\"}"))
                .isGreaterThan(10 * table);
    }
}
