-- The columns are db-scheduler's. Its priority is widened to an integer, as it holds a site's turn.
create table staging_job (
    task_name            text        not null,
    task_instance        text        not null,
    task_data            bytea,
    execution_time       timestamptz not null,
    picked               boolean     not null,
    picked_by            text,
    last_success         timestamptz,
    last_failure         timestamptz,
    consecutive_failures integer,
    last_heartbeat       timestamptz,
    version              bigint      not null,
    priority             integer,
    primary key (task_name, task_instance)
);
create index on staging_job (priority desc, execution_time);
create index on staging_job (last_heartbeat);

create table chore (like staging_job including all);

create table webhook_origin (
    origin text primary key
);

create table webhook (
    id              uuid primary key,
    site_id         text        not null references site,
    url             text        not null,
    secret          text        not null,
    created_at      timestamptz not null,
    last_attempt_at timestamptz,
    last_result     text
);
create index on webhook (site_id);

create table shadow (
    id          uuid primary key,
    model       text        not null,
    new_studies boolean     not null,
    created_at  timestamptz not null,
    created_by  text        not null
);

create table shadow_result (
    id           uuid primary key,
    shadow_id    uuid not null references shadow on delete cascade,
    study_id     uuid not null,
    site_id      text not null,
    stages       text, -- as in scoring; null until it is staged
    problem_code text,
    unique (shadow_id, study_id),
    foreign key (study_id, site_id) references study (id, site_id) on delete cascade
);
create index on shadow_result (study_id);
