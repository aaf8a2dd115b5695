-- A released migration never changes: Flyway checks its checksum. Add another instead.

-- The latest state of a job that has no result: it runs, has failed or was cancelled.
create table pde_preview (
    job_id text primary key references pde_job on delete cascade,
    -- JSON, with its format's version.
    body   text not null
);
