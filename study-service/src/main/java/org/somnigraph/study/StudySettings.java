package org.somnigraph.study;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

@ConfigMapping(prefix = "somnigraph.study")
public interface StudySettings {
    /** Studies that one replica stages at a time. */
    @WithDefault("4")
    int workers();

    /** Studies waiting in the whole network before uploads get a 429. */
    @WithDefault("10000")
    int maxQueued();

    /** The same for one site, so that no site can use up the others' room. */
    @WithDefault("2000")
    int maxQueuedPerSite();

    /** Uploads that one replica receives at a time. */
    @WithDefault("64")
    int maxUploads();

    /** A job whose replica misses four of these is started again elsewhere. */
    @WithDefault("3s")
    Duration heartbeat();

    @WithDefault("1s")
    Duration firstRetry();

    @WithDefault("30s")
    Duration longestRetry();

    /** How long running jobs get to finish at shutdown. */
    @WithDefault("20s")
    Duration shutdownGrace();

    /** How long a stored recording may go without a study before it is removed. */
    @WithDefault("30d")
    Duration orphanGrace();
}
