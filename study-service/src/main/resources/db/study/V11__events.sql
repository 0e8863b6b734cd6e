-- A scoring's events, periods and position codes, and what an edit did to them. JSON; null where there are none.
alter table scoring add marks text;
alter table scoring_edit add marks_change text;

-- What the detectors found. A study has a row for each set of channels that people have picked for it.
create table detection (
    id       uuid primary key,
    study_id uuid  not null,
    site_id  text  not null,
    picks    text  not null,
    found    bytea not null, -- somnigraph.v1.Detected
    unique (study_id, picks),
    foreign key (study_id, site_id) references study (id, site_id) on delete cascade
);
create trigger append_only before update on detection for each row execute function refuse_change();

create table detection_job (like staging_job including all);

-- Null where the signed report has no oximetry, and no events or periods.
alter table signature
    add detection_id uuid,
    add figures      text; -- JSON

-- The groups of events that a round's scorers mark, besides staging.
alter table reliability_round add event_groups text[] not null default '{}';

create table blind_events (
    scorer_id uuid not null references round_scorer on delete cascade,
    study_id  uuid not null,
    marks     text not null, -- as in scoring
    primary key (scorer_id, study_id)
);
