package org.somnigraph.study.sites;

/** Fired within the transaction that changed a site's channel mapping. */
public record ChannelsMapped(String site) {}
