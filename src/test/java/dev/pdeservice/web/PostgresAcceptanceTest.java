package dev.pdeservice.web;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The folders that are left out try the numerics alone, and store no other kind of result. */
class PostgresAcceptanceTest {
    private static Service service;

    @BeforeAll
    static void start() {
        service = Service.start(TestDatabase.create().settings());
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @TestFactory
    Stream<DynamicTest> everyCaseGetsItsExpectedAnswer() throws IOException {
        return AcceptanceTest.cases(service.api(), "core|models|accuracy|data|targets|equations");
    }
}
