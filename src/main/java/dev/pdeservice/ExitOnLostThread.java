package dev.pdeservice;

import java.nio.charset.StandardCharsets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends the process when a thread dies for want of memory, so that it is restarted. Nothing replaces a thread such as
 * Tomcat's poller, and the process would go on listening and never answer.
 *
 * <p>The JVM's {@code ExitOnOutOfMemoryError} would also end it for a solve that runs out of memory. That fails only its
 * own job and frees its memory, whereas an exit loses every job of the in-memory store.
 */
final class ExitOnLostThread implements Thread.UncaughtExceptionHandler {
    /** As with {@code ExitOnOutOfMemoryError}. */
    static final int STATUS = 3;

    private static final int MOST_CAUSES = 16;

    /** Made beforehand, because there may be no memory to make it with. */
    private final byte[] lastWords =
            "A thread has died of an OutOfMemoryError. Exiting, to be restarted.\n".getBytes(StandardCharsets.UTF_8);

    private final Logger log = LoggerFactory.getLogger(ExitOnLostThread.class);
    private final Runtime runtime = Runtime.getRuntime();
    private final Class<?> fatal = OutOfMemoryError.class;

    @Override
    public void uncaughtException(Thread thread, Throwable thrown) {
        Throwable cause = thrown;
        for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++) {
            if (fatal.isInstance(cause)) {
                exit();
            }
            cause = cause.getCause();
        }
        log.error("Thread {} has died", thread.getName(), thrown);
    }

    /** Without the shutdown hooks, which need memory and the threads that may be gone. */
    private void exit() {
        try {
            System.err.write(lastWords, 0, lastWords.length);
        } finally {
            runtime.halt(STATUS);
        }
    }
}
