package dev.pdeservice.jobs.postgres;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.pdeservice.jobs.JobRunner;
import dev.pdeservice.jobs.JobSettings;
import dev.pdeservice.jobs.MemoryBudget;
import dev.pdeservice.jobs.OutageException;
import dev.pdeservice.jobs.Planner;
import dev.pdeservice.jobs.dispatch.Lane;
import dev.pdeservice.jobs.postgres.tables.Admission;
import dev.pdeservice.jobs.postgres.tables.Database;
import dev.pdeservice.jobs.postgres.tables.Expiry;
import dev.pdeservice.jobs.postgres.tables.News;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;
import org.springframework.core.env.Environment;
import org.springframework.util.Assert;

/** Keeps jobs in PostgreSQL. Wired by hand, so that without the profile none of this is even loaded. */
@Configuration(proxyBeanMethods = false)
@Profile("postgres")
class PostgresConfiguration {
    /** Together about a minute, for a database that starts at the same time. */
    private static final int CONNECT_RETRIES = 8;

    private static final int LONGEST_RETRY_SECONDS = 5;

    /** Flyway holds its lock on one, and migrates on another. */
    private static final int MIGRATION_CONNECTIONS = 2;

    /** For picks and heartbeats, which must not wait behind requests. */
    private static final int SCHEDULER_CONNECTIONS = 3;

    @Bean
    HikariDataSource requestPool(Environment environment) {
        migrate(poolConfig(environment));
        return new HikariDataSource(poolConfig(environment));
    }

    @Bean
    HikariDataSource schedulerPool(Environment environment, PostgresSettings settings) {
        HikariConfig config = poolConfig(environment);
        config.setPoolName("scheduler");
        config.setMaximumPoolSize(SCHEDULER_CONNECTIONS);
        config.setMinimumIdle(settings.worker() ? SCHEDULER_CONNECTIONS : 0);
        config.setInitializationFailTimeout(-1);
        return new HikariDataSource(config);
    }

    @Bean
    Database database(@Qualifier("requestPool") DataSource pool) {
        return new Database(pool);
    }

    @Bean
    News news(Database database, Clock clock) {
        News news = new News(database, clock);
        news.start();
        return news;
    }

    @Bean
    PostgresStore jobStore(Database database, News news, JobSettings settings, Clock clock) {
        return new PostgresStore(database, news, settings, clock);
    }

    @Bean
    PostgresQueue jobQueue(
            Database database,
            @Qualifier("schedulerPool") DataSource pool,
            JobRunner runner,
            Planner planner,
            MemoryBudget memory,
            JobSettings jobs,
            PostgresSettings settings,
            Clock clock) {
        Worker worker = new Worker(database, runner, planner);
        Picker picker = new Picker(new Database(pool), memory, jobs);
        List<LaneScheduler> lanes = Arrays.stream(Lane.values())
                .filter(lane -> settings.worker())
                .map(lane -> new LaneScheduler(
                        lane, picker, worker, database, pool, jobs.workerCount(), settings.heartbeat()))
                .toList();
        return new PostgresQueue(database, new Admission(database, new Expiry(jobs, clock), jobs), worker, lanes);
    }

    /** Only now, so that a node which fails to start has taken no job. */
    @Bean
    ApplicationRunner startWorking(PostgresQueue queue, News news) {
        return arguments -> queue.start(news);
    }

    /** Not part of readiness: an outage hits every node alike, and their 503 says more than a gateway's 502. */
    @Bean
    HealthIndicator dbHealthIndicator(Database database) {
        return () -> {
            try {
                database.call(sql -> sql.any("select"));
                return Health.up().build();
            } catch (OutageException e) {
                return Health.down().build();
            }
        };
    }

    /** On connections made as all others are, in the same schema and with the same TLS, but without their timeouts. */
    private static void migrate(HikariConfig config) {
        config.setPoolName("migration");
        config.setMaximumPoolSize(MIGRATION_CONNECTIONS);
        config.setMinimumIdle(0);
        config.setInitializationFailTimeout(-1);
        config.addDataSourceProperty("socketTimeout", "0");
        config.setConnectionInitSql(Objects.requireNonNullElse(config.getConnectionInitSql(), "")
                + "\n; set idle_in_transaction_session_timeout = 0; set lock_timeout = 0");
        try (HikariDataSource pool = new HikariDataSource(config)) {
            Flyway.configure()
                    .dataSource(pool)
                    .defaultSchema(config.getSchema())
                    .connectRetries(CONNECT_RETRIES)
                    .connectRetriesInterval(LONGEST_RETRY_SECONDS)
                    // The schema may be shared with other applications.
                    .table("pde_schema_history")
                    .baselineOnMigrate(true)
                    .baselineVersion("0")
                    .load()
                    .migrate();
        }
    }

    private static HikariConfig poolConfig(Environment environment) {
        String url = environment.getProperty("spring.datasource.url", "");
        Assert.state(
                url.startsWith("jdbc:postgresql:"),
                "The postgres profile needs SPRING_DATASOURCE_URL, such as jdbc:postgresql://localhost/pde");
        HikariConfig config = new HikariConfig();
        config.setPoolName("requests");
        config.setJdbcUrl(url);
        config.setUsername(environment.getProperty("spring.datasource.username"));
        config.setPassword(environment.getProperty("spring.datasource.password"));
        Binder.get(environment).bind("spring.datasource.hikari", Bindable.ofInstance(config));
        Assert.state(config.isAutoCommit(), "spring.datasource.hikari.auto-commit must be true");
        return config;
    }
}
