create table site (
    id              text primary key,
    name            text        not null,
    deidentify      boolean     not null,
    channel_mapping bytea       not null, -- somnigraph.v1.Picks
    created_at      timestamptz not null
);

insert into site values ('main', 'Main site', true, '', now());

create table person (
    username      text primary key,
    name          text        not null,
    password_hash text,
    oidc_subject  text,
    network_admin boolean     not null,
    disabled      boolean     not null,
    default_site  text references site,
    created_at    timestamptz not null
);

-- No reference to person: a site may grant a role before the first sign-in, and learns nothing of who exists.
create table membership (
    site_id  text not null references site,
    username text not null,
    role     text not null,
    primary key (site_id, username)
);
create index on membership (username);

create table browser_session (
    secret_hash text primary key,
    username    text        not null references person,
    created_at  timestamptz not null,
    used_at     timestamptz not null
);
create index on browser_session (username);

create table sign_in_throttle (
    username_hash text primary key,
    failures      integer     not null,
    open_at       timestamptz not null
);

create table api_token (
    id          uuid primary key,
    site_id     text        not null references site,
    secret_hash text        not null unique,
    name        text        not null,
    role        text        not null,
    model_admin boolean     not null,
    created_at  timestamptz not null,
    created_by  text        not null,
    expires_at  timestamptz,
    revoked_at  timestamptz
);
create index on api_token (site_id);

-- Holds ids and no patient detail, since it outlives the studies that it speaks of.
create table audit_entry (
    id       bigint generated always as identity primary key,
    at       timestamptz not null,
    site_id  text,
    actor    text        not null,
    action   text        not null,
    study_id uuid,
    detail   text
);
create index on audit_entry (site_id, id);
create index on audit_entry (study_id) where study_id is not null;

create function refuse_change() returns trigger language plpgsql as $$
begin
    raise exception '% is append-only', tg_table_name;
end $$;

create trigger append_only before update or delete or truncate on audit_entry
    for each statement execute function refuse_change();
