create table study (
    id                   uuid primary key,
    site_id              text             not null references site,
    sha256               text             not null,
    status               text             not null,
    subject              text,
    file_name            text,
    search_text          text             not null,
    synthetic            boolean          not null,
    recording_start      timestamp,
    duration_seconds     double precision not null,
    epochs               integer          not null,
    created_at           timestamptz      not null,
    created_by           text             not null,
    staged_at            timestamptz,
    signed_at            timestamptz,
    signed_by            text,
    -- Staging. Only the job named here may store a result, which is why a repeated job adds no second scoring.
    job                  uuid,
    turn                 integer,
    requested_model      text             not null,
    picks                bytea            not null, -- somnigraph.v1.Picks
    problem_code         text,
    problem_detail       text,
    candidates           text[]           not null,
    -- Copied from the current scoring, so that the worklist reads one table.
    current_scoring      uuid,
    model                text,
    doubtful_epochs      integer,
    tst_min              double precision,
    sleep_efficiency_pct double precision,
    -- Of a signed study: epochs by [signed stage, model's stage], row by row.
    model_confusion      integer[],
    unique (site_id, sha256),
    unique (id, site_id)
);
create index on study (site_id, created_at, id);
create index on study (site_id, status, created_at, id);
create index on study (site_id, model text_pattern_ops);
create index on study (site_id) include (turn, status) where job is not null;

-- Search works without pg_trgm, by scanning the site's studies.
do $$
begin
    create extension if not exists pg_trgm;
    execute format('create index on study using gin (search_text %s.gin_trgm_ops) with (gin_pending_list_limit = 256)',
        (select extnamespace::regnamespace from pg_extension where extname = 'pg_trgm'));
exception when insufficient_privilege or undefined_file or feature_not_supported then
    raise warning 'pg_trgm cannot be installed, so searching the worklist will not use an index';
end $$;

-- Each table below refers to (study, site) together, so no row can claim another site than its study's.
create table recording (
    study_id    uuid primary key,
    site_id     text  not null,
    description bytea not null, -- somnigraph.v1.RecordingDescription
    foreign key (study_id, site_id) references study (id, site_id) on delete cascade
);

create table model_run (
    id           uuid primary key,
    study_id     uuid   not null,
    site_id      text   not null,
    night        bytea  not null, -- somnigraph.v1.StagedNight
    explanations text[] not null,
    foreign key (study_id, site_id) references study (id, site_id) on delete cascade
);
create index on model_run (study_id);

create table explanation (
    id       uuid primary key,
    run_id   uuid  not null,
    study_id uuid  not null,
    site_id  text  not null,
    position integer not null,
    block    bytea not null, -- somnigraph.v1.ExplanationBlock
    foreign key (study_id, site_id) references study (id, site_id) on delete cascade
);
create index on explanation (study_id, run_id);

-- Floats do not compress, and trying would slow every staging.
alter table model_run alter night set storage external;
alter table explanation alter block set storage external;

create table scoring (
    id               uuid primary key,
    study_id         uuid        not null,
    site_id          text        not null,
    kind             text        not null,
    label            text        not null,
    version          integer     not null,
    based_on         uuid,
    run_id           uuid,
    author           text,
    created_at       timestamptz not null,
    signed_at        timestamptz,
    signed_by        text,
    stages           text        not null, -- one of W123R? for each epoch
    edited           bytea       not null, -- a bit for each epoch, the lowest first
    lights_off_epoch integer,
    lights_on_epoch  integer,
    warnings         text[]      not null,
    foreign key (study_id, site_id) references study (id, site_id) on delete cascade
);
create index on scoring (study_id);

create table scoring_edit (
    id               uuid primary key,
    scoring_id       uuid        not null,
    study_id         uuid        not null,
    site_id          text        not null,
    version          integer     not null,
    at               timestamptz not null,
    author           text        not null,
    epochs           integer[]   not null,
    stages_before    text        not null,
    stages_after     text        not null,
    lights_off_epoch integer,
    lights_on_epoch  integer,
    unique (study_id, scoring_id, version),
    foreign key (study_id, site_id) references study (id, site_id) on delete cascade
);

-- Only an unsigned revision changes, and each change to it is a row of scoring_edit.
create trigger append_only before update on scoring
    for each row when (old.kind <> 'REVISION' or old.signed_at is not null) execute function refuse_change();
create trigger append_only before update on scoring_edit for each row execute function refuse_change();
create trigger append_only before update on model_run for each row execute function refuse_change();

create table upload (
    id         uuid primary key,
    site_id    text        not null references site,
    length     bigint      not null,
    metadata   text        not null, -- the Upload-Metadata header
    expires_at timestamptz not null,
    study_id   uuid,
    duplicate  boolean     not null,
    foreign key (study_id, site_id) references study (id, site_id) on delete cascade
);
create index on upload (study_id);
