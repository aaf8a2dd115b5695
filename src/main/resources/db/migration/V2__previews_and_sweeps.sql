-- A released migration never changes: Flyway checks its checksum. Add another instead.

-- The latest state of a job that has no result: it runs, has failed or was cancelled.
create table pde_preview (
    job_id text primary key references pde_job on delete cascade,
    -- JSON, with its format's version.
    body   text not null
);

-- Each case of a sweep is a job of its own, with a task and a result. The sweep's row has the spec and no task.
alter table pde_job
    -- Of a sweep: its parameters' values, as JSON with its format's version.
    add sweep       text,
    -- Of a case.
    add sweep_id    text references pde_job on delete cascade,
    add case_number integer,
    -- What a case holds once it has ended. It is charged to the sweep, so the case's own result_bytes stay 0.
    add case_bytes  bigint;

create unique index pde_job_by_sweep on pde_job (sweep_id, case_number) where sweep_id is not null;
