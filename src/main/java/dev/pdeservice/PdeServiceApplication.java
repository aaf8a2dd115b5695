package dev.pdeservice;

import dev.pdeservice.pde.kernel.Kernels;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** Starts the service. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
public class PdeServiceApplication {
    public static void main(String[] args) {
        Thread.setDefaultUncaughtExceptionHandler(new ExitOnLostThread());
        SpringApplication.run(PdeServiceApplication.class, args);
        LoggerFactory.getLogger(PdeServiceApplication.class).info(Kernels.describe());
    }
}
