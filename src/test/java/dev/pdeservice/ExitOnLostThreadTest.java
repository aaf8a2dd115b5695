package dev.pdeservice;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ExitOnLostThreadTest {
    private static Object[] hoard;

    @Test
    void aThreadThatDiesOfAFullHeapEndsTheProcessAndOneThatDiesOtherwiseDoesNot() throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx16m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ExitOnLostThreadTest.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(process.waitFor()).as(output).isEqualTo(ExitOnLostThread.STATUS);
        assertThat(output).containsSubsequence("Thread careless has died", "OutOfMemoryError. Exiting");
    }

    /** The second thread leaves the heap full to the last byte. */
    public static void main(String[] args) throws InterruptedException {
        // Every running service has one, and the first readies the JVM's way out.
        Runtime.getRuntime().addShutdownHook(new Thread());
        Thread.setDefaultUncaughtExceptionHandler(new ExitOnLostThread());
        Thread careless = new Thread(() -> Integer.parseInt("no number"), "careless");
        careless.start();
        careless.join();
        Thread greedy = new Thread(() -> {
            while (true) {
                hoard = new Object[] {hoard};
            }
        });
        greedy.start();
        greedy.join();
    }
}
